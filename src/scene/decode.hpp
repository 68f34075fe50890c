#pragma once

#include <string>
#include <string_view>

namespace brownian {

/// UTF-8 with '\n' line ends and no byte-order mark, from UTF-8 or UTF-16 as editors save them.
std::string decodeText(std::string_view bytes);

}  // namespace brownian
