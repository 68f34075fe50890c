#pragma once

#include <optional>
#include <string_view>

namespace brownian {

/// In days, from a date such as 2024-03-31, 2024-03 or 31/03/2024, a time of day such as 14:05:09.5, or both.
/// `monthFirst` reads 03/31/2024.
std::optional<double> parseDate(std::string_view text, bool monthFirst);

}  // namespace brownian
