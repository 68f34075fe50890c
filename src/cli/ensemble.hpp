#pragma once

#include "cli/machine.hpp"

namespace brownian::cli {

/// Many scenes of one model.
struct Ensemble {
  int count = 1;
  std::function<Scene(int index)> sceneAt;
  /// Gets each finished run, in any order and on any thread.
  std::function<void(int index, std::unique_ptr<Run>)> finish;
};

/// Clusters, which cannot fill a machine by themselves, grow side by side. The first run's notes are said.
void runEnsemble(const Ensemble& ensemble, Machine& machine, Backend backend, const Progress& progress);

}  // namespace brownian::cli
