#pragma once

#include <string>
#include <string_view>

namespace brownian {

/// UTF-8 with no byte-order mark, from UTF-8 or UTF-16 as editors save them.
std::string asUtf8(std::string bytes);

/// The same with '\n' line ends.
std::string decodeText(std::string_view bytes);

}  // namespace brownian
