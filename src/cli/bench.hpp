#pragma once

#include "cli/machine.hpp"

namespace brownian::cli {

/// Times a short set of scenes on every backend and prints a table. True if every result equals the reference's.
bool runBench(Machine& machine);

}  // namespace brownian::cli
