#pragma once

#include <vector>

#include "core/math/kernel.hpp"

namespace brownian {

#include "kernels/normal.glsl"

/// The table that normalPlace indexes.
const std::vector<int>& normalKnots();

/// In Q24.
inline int normalDraw(const std::vector<int>& knots, uint bits) {
  const int knot = normalPlace(bits).x;
  return normalBetween(bits, knots[knot], knots[knot + 1]);
}

}  // namespace brownian
