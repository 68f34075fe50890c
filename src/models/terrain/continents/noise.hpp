// The random numbers of the continents.
#pragma once

#include "core/math/streams.hpp"

namespace brownian::continents {

inline uint drawAt(uvec2 key, ivec2 cell) { return draw(itemKey(key, cell.y), cell.x); }

/// Gradient noise, mostly within +-1, whose features are 1 wide. It follows no axis.
float noiseAt(uvec2 key, dvec2 place);

}  // namespace brownian::continents
