#pragma once

#include "analysis/measure.hpp"
#include "cli/machine.hpp"

namespace brownian::cli {

struct MeasuredRun {
  Measurement measurement;
  std::string stopReason;
};

/// Measures the scene with its own seed and those that follow it. Clusters, which cannot fill a machine by themselves,
/// grow side by side. Throws InputError if one cannot be measured.
std::vector<MeasuredRun> measureRuns(const Scene& scene, int runs, Machine& machine, Backend backend,
                                     const Progress& progress);

}  // namespace brownian::cli
