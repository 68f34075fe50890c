// Help, the reference page, the man page and shell completion, all from the parameter tables.
#pragma once

#include "cli/request.hpp"

namespace brownian::cli {

std::string helpText(const Request& request);

std::string manualText(ManualForm form);

}  // namespace brownian::cli
