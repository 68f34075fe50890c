#pragma once

#include "render/parts/canvas.hpp"
#include "render/view.hpp"

namespace brownian {

/// One level of a map's subdivision: the lattice of the level before, and the new points, each as large as its
/// displacement. It is drawn while --levels is set, and the points are few.
class LevelLattice {
 public:
  /// Onto the bound target.
  void draw(Canvas& canvas, const Frame& frame, const FlatMapping& mapping);

 private:
  void update(const Scene& scene, int level);

  std::pair<std::uint64_t, int> madeFor_;   ///< the version of the result, and the level
  std::array<std::vector<int>, 2> before_;  ///< columns and rows
  std::vector<dvec3> added_;                ///< column, row and displacement
};

}  // namespace brownian
