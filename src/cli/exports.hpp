// The commands that write files: one result, or those of --runs and --sweep.
#pragma once

#include "cli/machine.hpp"

namespace brownian::cli {

void exportData(const Request& request, Machine& machine);
void render(const Request& request, Machine& machine);

}  // namespace brownian::cli
