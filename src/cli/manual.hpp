// The reference of all options, and shell completion, made from the parameter tables.
#pragma once

#include "cli/usage.hpp"

namespace brownian::cli {

std::string manualText(ManualForm form);

}  // namespace brownian::cli
