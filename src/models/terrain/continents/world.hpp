// The provinces of one seed as an endless lattice, which diamond-square then refines.
#pragma once

#include "models/terrain/continents/page_cache.hpp"
#include "models/terrain/continents/reaches.hpp"

namespace brownian::continents {

/// Its origin is offset, so that the default export region lies in the mountains of the first province. Every function
/// may be called on any thread.
class World {
 public:
  World(std::uint64_t seed, int samplesPerCell);

  /// `stage` may lie above the coarsest.
  Grid<int> heights(int stage, const Rect& cells) const;
  /// The reaches of river that touch `window` of the level `depth` below stage 0.
  std::vector<Reach> reaches(int depth, const Rect& window) const;
  LevelWindow pointsOf(int depth, const Rect& window) const { return {window, depth, samplesPerCell_}; }

  /// Solves what heights() needs on all cores; heights() itself would use one.
  void prepare(int stage, const Rect& cells) const;
  /// Prefetches what `cells` need, and evicts the rest of that stage.
  void expect(int stage, const Rect& cells) const;

 private:
  std::vector<Page> pagesFor(int stage, const Rect& cells) const;
  /// In the provinces' coordinates, and at the coarsest stage if `stage` lies above that.
  Rect solvedCells(int stage, const Rect& cells) const;

  std::uint64_t seed_;
  int samplesPerCell_;
  ivec2 home_{0};  ///< the provinces' cell of the coarsest stage that lies at the origin
};

}  // namespace brownian::continents
