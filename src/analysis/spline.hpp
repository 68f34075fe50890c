#pragma once

#include "core/math/grid.hpp"

namespace brownian {

#include "kernels/spline.glsl"

/// The smooth surface at `part` of the way across a cell. `at` gives the samples, counted from the cell's first corner.
template <class At>
double splineAt(vec2 part, At at) {
  const vec4 across = splineWeights(part.x);
  const vec4 down = splineWeights(part.y);
  const double first = at(ivec2(0));
  double sum = first;
  forEach({{0, 0}, {4, 4}}, [&](ivec2 p) { sum += across[p.x] * down[p.y] * (at(p - 1) - first); });
  return sum;
}

}  // namespace brownian
