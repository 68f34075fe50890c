// The random numbers of the continents.
#pragma once

#include "core/math/kernel.hpp"

namespace brownian::continents {

/// The streams of random numbers. Those that differ from stage to stage add the stage.
enum Stream : uint {
  kSites = 3000,
  kWarpEast,
  kWarpSouth,
  kCoasts,
  kRanges,
  kOrogeny,
  kHills,
  kLakes,
  kMeanders,
  kHardness = 3015,
  kWanderEast = 3025,
  kWanderSouth = 3035,
  kWeights = 3045,
  kJitter = 3055,
};

inline uint drawAt(uvec2 key, ivec2 cell) { return draw(itemKey(key, cell.y), cell.x); }

/// Gradient noise, mostly within +-1, whose features are 1 wide. It follows no axis.
float noiseAt(uvec2 key, dvec2 place);

}  // namespace brownian::continents
