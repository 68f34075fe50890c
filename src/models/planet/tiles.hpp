// The chart is cut into tiles, each of which is a sketch's Plan: a lattice, diamond-square below it, and rivers as
// segments. So a sketch's kernels make the samples, at whatever places a projection asks for.
#pragma once

#include "models/planet/world.hpp"
#include "models/sketch/bins.hpp"
#include "models/sketch/units.hpp"

namespace brownian::planet {

struct Tile {
  sketch::Plan plan;
  sketch::Bins rivers, crests;  ///< by the cells of its lattice
  ivec2 detailCorner;           ///< the point of diamond-square's finest level that the kernels count from
  vec3 waterScales;             ///< for waterTexelOf()
};

/// The samples of a window that lie on one tile. A projection lists them, and a flight has a rectangle of them.
struct Batch {
  ivec2 index{0};  ///< of the tile
  std::shared_ptr<const Tile> tile;
  std::vector<ivec4> listed;  ///< the place of each on the tile, and its column and row in the window
  Rect rectangle;             ///< in the window
  ivec2 firstPlace{0};        ///< of the rectangle's low corner
  int step = 0;               ///< between its places; negative on a turned copy of the chart
  Rect places;                ///< the bounds of all

  int count() const { return static_cast<int>(std::ssize(listed) + rectangle.area()); }
  /// Calls `visit` with each sample's place on the tile, and its column and row in the window.
  void forEachSample(auto visit) const {
    for (const ivec4 sample : listed) visit(ivec2(sample), ivec2(sample.z, sample.w));
    forEach(rectangle, [&](ivec2 p) { visit(firstPlace + step * (p - rectangle.low), p); });
  }
  // What the samples read, as the kernels count them: points of the lattice, and of diamond-square's finest level.
  Rect lattice() const;
  Rect detail() const;
};

/// Tiles by the spacing of their Tiling, and their index. The levels of a flight share one.
struct TileCache : LruCache<std::tuple<double, int, int>, Tile> {
  explicit TileCache(std::size_t bytes);
};

/// The tiles that suit one spacing of samples.
class Tiling {
 public:
  /// The spacing is in metres. The cache must outlive it.
  Tiling(std::shared_ptr<const World> world, double spacing, TileCache& cache);

  /// The index of the tile that holds a place on the chart, and the place on that tile.
  ivec4 locate(dvec2 place) const;
  /// The distance between the places of neighbouring samples, if they lie along the lattice.
  int step() const { return nearest(spacing_ * placesPerMetre_); }
  /// Solves what the samples at those located places need, on all threads.
  std::vector<Batch> batchesOf(const Grid<ivec4>& places);
  /// Gives each batch the tile of its index, and solves the missing ones on all threads.
  void loadTiles(std::vector<Batch>& batches);
  /// The side of the largest grid that should be sorted into batches at once.
  static constexpr int kLargestWindow = 512;

  std::shared_ptr<const Tile> tileAt(ivec2 index);
  /// Null unless it is ready.
  std::shared_ptr<const Tile> find(ivec2 index) { return tiles_.find({spacing_, index.x, index.y}); }

 private:
  Tile makeTile(ivec2 index) const;
  void addRivers(sketch::Plan& plan, const sketch::Units& units, const Rect& points) const;

  std::shared_ptr<const World> world_;
  double spacing_;
  int level_;   ///< of the lattice
  int levels_;  ///< of diamond-square below it
  double placesPerMetre_;
  std::vector<int> strata_;
  TileCache& tiles_;
};

}  // namespace brownian::planet
