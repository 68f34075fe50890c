#pragma once

#include "cli/machine.hpp"

namespace brownian::cli {

/// Prints the JSON, whose keys scripts depend on, and saves the plots. Throws InputError if a result cannot be
/// measured.
void runMeasure(const Request& request, Machine& machine);

}  // namespace brownian::cli
