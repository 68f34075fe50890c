// Limits slopes by the fast sweeping method, on the upright and the diagonal stencil together.
#pragma once

#include "core/math/grid.hpp"

namespace brownian::sketch {

/// The height of a cell that no slope has reached yet.
constexpr float kUnreached = 1e7F;

/// Lowers the heights until their gradient is nowhere further than slopes.z from slopes.xy, which is the dip of the
/// beds. That limit is multiplied by `gainAt(cell, side, corner)`, for the heights of the lowest neighbours of each
/// kind.
template <class GainAt>
void limitSlopes(Grid<float>& heights, const Grid<vec3>& slopes, float spacing, GainAt gainAt) {
  constexpr float kRootTwo = 1.41421356F;
  constexpr int kSweeps = 8;
  const ivec2 size = heights.size();
  const auto solve = [](float a, float b, float rise) {
    const float gap = a - b;
    return abs(gap) >= rise ? std::min(a, b) + rise : (a + b + sqrt(2 * rise * rise - gap * gap)) / 2;
  };
  const auto lower = [](float before, float after, float tilt) { return std::min(before + tilt, after - tilt); };
  // A border of unreached cells keeps the stencils in range.
  Grid<float> padded =
      tabulate(size + 2, [&](ivec2 p) { return heights.rect().contains(p - 1) ? heights[p - 1] : kUnreached; });
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    const bool north = (sweep & 1) != 0, west = ((sweep + 1) & 2) != 0;
    for (int row = 0; row < size.y; ++row) {
      const int y = north ? size.y - 1 - row : row;
      const float *above = padded.row(y) + 1, *below = padded.row(y + 2) + 1;
      const vec3* slope = slopes.row(y);
      float* here = padded.row(y + 1) + 1;
      for (int column = 0; column < size.x; ++column) {
        const int x = west ? size.x - 1 - column : column;
        const vec2 tilt = vec2(slope[x]) * spacing;
        const float a = lower(here[x - 1], here[x + 1], tilt.x), b = lower(above[x], below[x], tilt.y);
        const float c = lower(above[x - 1], below[x + 1], tilt.x + tilt.y),
                    d = lower(above[x + 1], below[x - 1], tilt.y - tilt.x);
        const float rise = spacing * slope[x].z * gainAt(ivec2(x, y), std::min(a, b), std::min(c, d));
        const float height = std::min(solve(a, b, rise), solve(c, d, rise * kRootTwo));
        if (height < here[x]) here[x] = height;
      }
    }
  }
  forEach(heights.rect(), [&](ivec2 p) { heights[p] = padded[p + 1]; });
}

}  // namespace brownian::sketch
