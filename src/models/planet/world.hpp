// A planet, solved on demand. The coarsest level is solved whole. Each finer one is solved in square pages, which keep
// the rivers of the level above and add their tributaries. A page is a pure function of the planet and its place.
#pragma once

#include "core/system/lru_cache.hpp"
#include "models/planet/geography.hpp"
#include "models/planet/links.hpp"

namespace brownian::planet {

/// Every function may be called on any thread.
class World {
 public:
  /// The last few are kept, with their pages.
  static std::shared_ptr<const World> of(std::uint64_t seed, double radius, double ocean);
  World(std::uint64_t seed, double radius, double ocean);

  const Geography& geography() const { return geography_; }
  int coarsestLevel() const { return geography_.coarsestLevel(); }

  /// The links that start in a window of a level from kStreamLevel up. They are about as long as its spacing.
  std::vector<Link> linksIn(int level, const Rect& window) const;
  /// The links for a window of any level from 0 up, and for `reach` metres around it. They are those of that level, or
  /// of kStreamLevel.
  std::vector<Link> linksNear(int level, const Rect& window, double reach) const;
  /// The points of a level from 0 up, as kernels/sketch_rules.glsl lays them out.
  Grid<ivec4> lattice(int level, const Rect& window) const;

 private:
  struct Key {
    int level, x, y;
    auto operator<=>(const Key&) const = default;
  };
  struct Page {
    Rect points;  ///< its square, and where it overlaps its neighbours
    Grid<ivec4> lattice;
    std::vector<Link> links;
  };
  struct Pages {
    explicit Pages(std::size_t budget);
    LruCache<Key, Page> cache;
  };

  Page solveNetwork(int level, ivec2 index) const;
  Page shapeValleys(int level, ivec2 index) const;
  std::shared_ptr<const Page> networkAt(int level, ivec2 index) const;

  Geography geography_;
  Page whole_;
  mutable Pages networks_, valleys_;
};

}  // namespace brownian::planet
