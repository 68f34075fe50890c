#include "models/terrain/continents/world.hpp"

#include "core/system/lru_cache.hpp"
#include "models/terrain/continents/district.hpp"
#include "models/terrain/continents/stages.hpp"

namespace brownian::continents {
namespace {

/// What a square of stage 0 has to show.
struct Sights {
  float lowest = std::numeric_limits<float>::max();
  float highest = 0;
  int lake = 0;  ///< cells

  void add(const Sights& other) {
    *this = {std::min(lowest, other.lowest), std::max(highest, other.highest), lake + other.lake};
  }
};

/// The corner of the best square of 2 x 2 coarsest cells: high peaks, deep valleys, a lake in the middle, and no sea.
ivec2 findHome(std::uint64_t seed) {
  constexpr int kHalfCell = kCoarsestStage - 1;
  constexpr int kFineLake = 25;  // cells, which count as much as this many quarters of height:
  constexpr float kForLake = 4;
  const std::shared_ptr<const Province> first = provinceAt({seed});
  Grid<Sights> squares = tabulate((first->cells.size() >> kHalfCell) + 1, [](ivec2) { return Sights{}; });
  forEach(first->nodes.rect(), [&](ivec2 p) {
    const Node& node = first->nodes[p];
    squares[p >> kHalfCell].add({node.height, node.height, node.inLake() ? 1 : 0});
  });
  ivec2 home(0);
  float best = -std::numeric_limits<float>::max();
  forEach({{0, 0}, squares.size() / 2 - 1}, [&](ivec2 corner) {
    const Rect region = Rect::at(2 * corner, {4, 4});
    Sights whole;
    Sights middle;
    forEach(region, [&](ivec2 p) { whole.add(squares[p]); });
    forEach(region.grown(-1, -1), [&](ivec2 p) { middle.add(squares[p]); });
    const float appeal = std::min(whole.highest - whole.lowest, 6.0F) - (whole.lowest <= 0.02F ? 10.0F : 0.0F) +
                         kForLake * static_cast<float>(min(middle.lake, kFineLake)) / kFineLake;
    if (appeal > best) {
      best = appeal;
      home = corner;
    }
  });
  return (first->cells.low >> kCoarsestStage) + home;
}

/// Worlds are made often, as by the minimap in flight, and the first province may long have been dropped.
ivec2 homeOf(std::uint64_t seed) {
  constexpr std::size_t kBytes = 1 << 14;
  static LruCache<std::uint64_t, ivec2> homes(kBytes, [](const ivec2& home) { return sizeof home; });
  return *homes.get(seed, [&] { return findHome(seed); });
}

Grid<int> provinceHeights(const std::vector<Page>& pages, const Rect& cells, int stride) {
  Grid<int> heights((cells.size() - 1) / stride + 1);
  std::ranges::fill(heights.all(), heightOf(kSeaBed));
  for (const Page& page : pages) {
    const std::shared_ptr<const Province> province = provinceAt(page);
    const Rect shared = cells.within(province->cells).moved(-cells.low);
    forEach({(shared.low + stride - 1) / stride, (shared.high + stride - 1) / stride}, [&](ivec2 p) {
      heights[p] = max(heights[p], heightOf(groundOf((*province)[cells.low + p * stride], page.stage)));
    });
  }
  return heights;
}

/// Where districts overlap, their weights fall evenly to their edges, and add up to the same everywhere.
Grid<int> districtHeights(const std::vector<Page>& pages, const Rect& cells) {
  const int fade = 4 * kDistrictOverlap << -pages.front().stage;
  Grid<std::int64_t> sums(cells.size());
  for (const Page& page : pages) {
    const std::shared_ptr<const Grid<int>> district = districtAt(page);
    const Rect own = cellsOfDistrict(page.index, page.stage);
    forEach(own.within(cells), [&](ivec2 cell) {
      const ivec2 weight = glm::min(2 * glm::min(cell - own.low, own.high - 1 - cell) + 1, fade);
      sums[cell - cells.low] += std::int64_t{weight.x * weight.y} * (*district)[cell - own.low];
    });
  }
  static_assert(std::has_single_bit(unsigned{kDistrictOverlap}));
  return tabulate(cells.size(), [&, shift = 2 * findMSB(fade)](ivec2 p) { return static_cast<int>(sums[p] >> shift); });
}

}  // namespace

World::World(std::uint64_t seed, int samplesPerCell)
    : seed_(seed), samplesPerCell_(samplesPerCell), home_(homeOf(seed)) {}

std::vector<Page> World::pagesFor(int stage, const Rect& cells) const {
  const int solved = min(stage, kCoarsestStage);
  return continents::pagesFor(seed_, solved, solvedCells(stage, cells));
}

void World::prepare(int stage, const Rect& cells) const {
  solve(seed_, min(stage, kCoarsestStage), solvedCells(stage, cells));
}

void World::expect(int stage, const Rect& cells) const {
  const std::vector<Page> pages = pagesFor(stage, cells);
  if (stage < kCoarsestStage) keepOnly(stage, pages);  // the coarsest are small, and serve many levels
  solveAhead(pages);
}

Rect World::solvedCells(int stage, const Rect& cells) const {
  const int solved = min(stage, kCoarsestStage);
  const int stride = 1 << (stage - solved);
  return Rect{cells.low * stride, (cells.high - 1) * stride + 1}.moved(home_ * (1 << (kCoarsestStage - solved)));
}

Grid<int> World::heights(int stage, const Rect& cells) const {
  const std::vector<Page> pages = pagesFor(stage, cells);
  return stage < 0 ? districtHeights(pages, solvedCells(stage, cells))
                   : provinceHeights(pages, solvedCells(stage, cells), 1 << max(stage - kCoarsestStage, 0));
}

std::vector<Reach> World::reaches(int depth, const Rect& window) const {
  const LevelWindow points = pointsOf(depth, solvedCells(-depth, window));
  std::vector<Reach> reaches;
  for (const Page& page : continents::pagesFor(seed_, 0, points.cells()))
    addReaches(reaches, *provinceAt(page), points);
  return reaches;
}

}  // namespace brownian::continents
