// Help, the reference page, the man page and shell completion, all from the parameter tables.
#pragma once

#include "cli/request.hpp"

namespace brownian::cli {

std::string helpText(const Request& request);

/// `form` is "markdown", "man" or "bash".
std::string manualText(std::string_view form);

}  // namespace brownian::cli
