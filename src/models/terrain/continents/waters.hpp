// The last touches to stage 0: flood plains, lakes, and which streams hold water.
#pragma once

#include "models/terrain/continents/grading.hpp"

namespace brownian::continents {

/// A stream has a valley of its own once it drains so many cells. The districts grade the rest.
constexpr float kValleyArea = 4;

// The sizes of a river, in cells. Width grows as the root of the flow (Leopold and Maddock, 1953).
inline float halfWidthOf(float area) { return std::min(0.02F + 0.0016F * sqrt(area), 0.4F); }

/// From 0 for a torrent, which winds between spurs, to 1 for a river that meanders on its plain.
inline float meanderingOf(const Node& node) {
  constexpr float kHalfMeandering = 0.04F;
  if (!node.wet() || node.inLake()) return 0;
  const float steepness = gradientOf(node.uplift, node.area) / kHalfMeandering;
  return 1 / (1 + steepness * steepness);
}

/// How far its flood plain reaches to either side.
inline float plainOf(const Node& node) { return std::min(0.022F * sqrt(node.area), 2.2F) * meanderingOf(node); }

/// The usual length of a bend to the left and one to the right.
inline float wavelengthOf(const Node& node) {
  return 0.75F + 16 * halfWidthOf(node.area) + 2 * (1 - meanderingOf(node));
}

void addWaters(std::uint64_t seed, Province& province, const std::vector<int>& order);

}  // namespace brownian::continents
