// The grid is at most a few hundred samples a side, so this serves as the `cpu` backend too.
#include "models/ridges/ridges.hpp"

namespace brownian::ridges {

Grid<int> spreadReference(Grid<int> heights, const std::vector<RidgePass>& passes) {
  for (const RidgePass& pass : passes) {
    heights = tabulate(pass.size, [&](ivec2 p) {
      int height = heights[p];
      for (int direction = 0; direction < RIDGE_DIRECTIONS; ++direction) {
        height = max(height, heights.clamped(p + ridgeOffset(direction, pass.stride)) - ridgeFall(pass, direction));
      }
      return height;
    });
  }
  return heights;
}

}  // namespace brownian::ridges
