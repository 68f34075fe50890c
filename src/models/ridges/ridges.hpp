// A mountain range from a DLA cluster: each particle is as high as the subtree that it carries is large, the ridge
// lines spread into slopes on a coarse grid, and diamond-square refines that with gullies.
#pragma once

#include "models/terrain/plan.hpp"

namespace brownian::ridges {

#include "kernels/ridges.glsl"

/// How one backend grows the cluster, spreads the ridge lines, and refines the result.
struct Stages {
  Backend backend;
  std::function<std::unique_ptr<Run>(const Model&, const Settings&)> grow;
  std::function<Grid<int>(Grid<int> lines, const std::vector<RidgePass>&)> spread;
  std::function<std::unique_ptr<FieldSource>(terrain::Plan)> refine;
};

std::unique_ptr<Run> startRidges(const HeightField& input, const Settings& settings, Stages stages);

Grid<int> spreadReference(Grid<int> heights, const std::vector<RidgePass>& passes);

}  // namespace brownian::ridges
