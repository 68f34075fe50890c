// The chart is cut into tiles, each of which is a sketch's Plan: a lattice, diamond-square below it, and rivers as
// segments. So a sketch's kernels make the samples, at whatever places a projection asks for.
#pragma once

#include "models/planet/options.hpp"
#include "models/sketch/bins.hpp"
#include "models/sketch/units.hpp"

namespace brownian::planet {

struct Tile {
  sketch::Plan plan;
  sketch::Bins rivers, crests;  ///< by the cells of its lattice
  ivec2 detailCorner;           ///< the point of diamond-square's finest level that the kernels count from
};

/// The samples of a window that lie on one tile.
struct Batch {
  std::shared_ptr<const Tile> tile;
  std::vector<ivec4> samples;  ///< the place of each on the tile, and its column and row in the window
  Rect detail;  ///< the points of diamond-square's finest level that they read, as the kernels count them
};

/// The tiles that suit the spacing of one map.
class Tiling {
 public:
  explicit Tiling(const Settings& settings);

  const Projection& projection() const { return projection_; }

  /// Solves what they need, on all threads. The window should have no more than kLargestWindow samples a side.
  std::vector<Batch> batchesOf(const Rect& window);
  static constexpr int kLargestWindow = 512;

 private:
  Tile makeTile(ivec2 index) const;
  void addRivers(sketch::Plan& plan, const sketch::Units& units, const Rect& points) const;

  std::shared_ptr<const World> world_;
  Projection projection_;
  int level_;   ///< of the lattice
  int levels_;  ///< of diamond-square below it
  std::vector<int> strata_;
  LruCache<std::pair<int, int>, Tile> tiles_;
};

}  // namespace brownian::planet
