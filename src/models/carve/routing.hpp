// D8 flow routing, as kernels/drainage.glsl defines it. There is a plain version for `reference`, and a fast one.
#pragma once

#include <memory>

#include "core/math/grid.hpp"

namespace brownian::carve {

#include "kernels/drainage.glsl"

/// The cell that stands for `p`: the same one a period away, or else the nearest.
inline ivec2 folded(ivec2 p, ivec2 size, bool wraps) {
  if (Rect{{0, 0}, size}.contains(p)) return p;
  return wraps ? ivec2(wrapIndex(p.x, size.x), wrapIndex(p.y, size.y)) : glm::clamp(p, ivec2(0), size - 1);
}

class Router {
 public:
  virtual ~Router() = default;

  /// Redirects `flowDirections` so that they lead out of every pit, over the lowest saddles of `heights`, to an outlet.
  /// Puts the flow accumulation in `area`: the cells that drain through each, itself included. Breaches `lowered`, by
  /// lowering each cell to 1 below all that flow into it. `lowered` may be `heights`.
  virtual void drain(Grid<int>& area, Grid<int>& flowDirections, Grid<int>& lowered, const Grid<int>& heights) = 0;
  /// The highest of `heights` on the way from each cell to its outlet, which is the level of any lake over it.
  virtual void flood(Grid<int>& level, const Grid<int>& flowDirections, const Grid<int>& heights) = 0;
};

std::unique_ptr<Router> plainRouter(bool wraps);
std::unique_ptr<Router> fastRouter(bool wraps);

/// The height of each cell or of the water that would stand on it, if it left over the edges and at or below `sea`.
Grid<int> lakeLevelsOf(const Grid<int>& heights, int sea, bool wraps);

}  // namespace brownian::carve
