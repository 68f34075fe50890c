// The commands that print JSON. Scripts depend on its keys.
#pragma once

#include "cli/machine.hpp"
#include "scene/export/exporter.hpp"

namespace brownian::cli {

void printStatistics(const Scene& scene, Backend backend, Machine& machine, const Statistics& statistics);
/// True if the backends agree.
bool compareBackends(const Scene& scene, Machine& machine);

}  // namespace brownian::cli
