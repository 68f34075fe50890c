#pragma once

#include "cli/machine.hpp"
#include "cli/terminal.hpp"

namespace brownian::cli {

/// `brownian check`: prints each verdict as it comes, and writes the report.
Status runCheck(const Request& request, Machine& machine);

}  // namespace brownian::cli
