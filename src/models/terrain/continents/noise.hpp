// The random numbers of the continents, and the ramp that shapes them.
#pragma once

#include <algorithm>

#include "core/math/streams.hpp"

namespace brownian::continents {

inline uint drawAt(uvec2 key, ivec2 cell) { return draw(itemKey(key, cell.y), cell.x); }

/// Gradient noise, mostly within +-1, whose features are 1 wide. It follows no axis.
float noiseAt(uvec2 key, dvec2 place);

/// Smoothstep, where `from` may lie above `to`. It is spelt out because pinned bits depend on the order of its
/// operations.
inline float ramp(float from, float to, float value) {
  const float fraction = std::clamp((value - from) / (to - from), 0.0F, 1.0F);
  return fraction * fraction * (3 - 2 * fraction);
}

}  // namespace brownian::continents
