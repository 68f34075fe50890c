#include "models/planet/world.hpp"

#include "core/system/parallel.hpp"
#include "models/planet/drainage.hpp"
#include "models/planet/hillsides.hpp"
#include "models/planet/packing.hpp"

namespace brownian::planet {
namespace {

// In points of a page's own level. Rivers divide the land so finely that what lies beyond the margin hardly matters.
// Still, neighbours overlap, and their heights are cross-faded there.
constexpr int kNetworkSide = 96, kNetworkMargin = 14;
constexpr int kOverlap = 4;
int valleysSide(int level) { return level == 0 ? 192 : 128; }
int valleysMargin(int level) { return max(32 >> level, 12); }

Rect squareOf(ivec2 index, int side) { return Rect::at(index * side, ivec2(side)); }

/// Gets the page of each index on all threads, and then calls `visit` with each index and its page, row by row.
template <class PageAt, class Visit>
void forEachPage(const Rect& indices, PageAt pageAt, Visit visit) {
  const auto indexOf = [&](int i) { return indices.low + ivec2(i % indices.size().x, i / indices.size().x); };
  std::vector<decltype(pageAt(indices.low))> pages(indices.area());
  parallelFor(static_cast<int>(pages.size()), [&](int i) { pages[i] = pageAt(indexOf(i)); });
  for (int i = 0; i < std::ssize(pages); ++i) visit(indexOf(i), *pages[i]);
}

}  // namespace

World::Pages::Pages(std::size_t budget)
    : cache(budget,
            [](const Page& page) { return page.lattice.all().size_bytes() + page.links.size() * sizeof(Link); }) {}

std::shared_ptr<const World> World::of(std::uint64_t seed, double radius, double ocean) {
  constexpr std::size_t kEach = 1 << 20, kKept = 2;
  using Shared = std::shared_ptr<const World>;
  static LruCache<std::tuple<std::uint64_t, double, double>, Shared> worlds(kKept * kEach + kEach / 2,
                                                                            [](const Shared&) { return kEach; });
  return *worlds.get({seed, radius, ocean}, [&] { return std::make_shared<const World>(seed, radius, ocean); });
}

World::World(std::uint64_t seed, double radius, double ocean)
    : geography_(seed, radius, ocean), networks_(std::size_t{90} << 20), valleys_(std::size_t{60} << 20) {
  const Rect& window = geography_.coarsestPoints();
  const Locales locales(geography_, window, spacingOf(coarsestLevel()));
  Drainage drainage = drain(geography_, coarsestLevel(), window, window, locales, {});
  whole_ = {window, packGround(drainage.ground, locales, coarsestLevel(), window, window), std::move(drainage.streams)};
}

World::Page World::solveNetwork(int level, ivec2 index) const {
  const Rect core = squareOf(index, kNetworkSide), window = core.grown(kNetworkMargin, kNetworkMargin);
  const Locales locales(geography_, window, spacingOf(level));
  constexpr int kLongestLink = 3;
  std::vector<Link> rivers = linksIn(level + 1, squaresOver(window, 2).grown(kLongestLink, kLongestLink));
  halveOntoFloors(rivers, geography_, locales);
  Drainage drainage = drain(geography_, level, window, core, locales, rivers);
  feedSources(rivers, drainage.streams);
  std::ranges::copy_if(rivers, std::back_inserter(drainage.streams), [&](const Link& link) {
    return core.contains(nearestPoint(link.from.place, spacingOf(level)));
  });
  drainage.streams.shrink_to_fit();
  const Rect points = core.grown(kOverlap, kOverlap);
  return {points, level > kStreamLevel ? packGround(drainage.ground, locales, level, window, points) : Grid<ivec4>(),
          std::move(drainage.streams)};
}

std::shared_ptr<const World::Page> World::networkAt(int level, ivec2 index) const {
  return networks_.cache.get({level, index.x, index.y}, [&] { return solveNetwork(level, index); });
}

World::Page World::shapeValleys(int level, ivec2 index) const {
  const Rect core = squareOf(index, valleysSide(level)), points = core.grown(kOverlap, kOverlap);
  const Rect window = core.grown(valleysMargin(level), valleysMargin(level));
  return {
      points, packValleys(valleysOf(geography_, level, window, linksNear(level, window, kWidestValley)), points), {}};
}

std::vector<Link> World::linksIn(int level, const Rect& window) const {
  std::vector<Link> links;
  const auto take = [&](const Page& page) {
    std::ranges::copy_if(page.links, std::back_inserter(links), [&](const Link& link) {
      return window.contains(nearestPoint(link.from.place, spacingOf(level)));
    });
  };
  if (level == coarsestLevel()) {
    take(whole_);
  } else {  // a stream belongs to the page of its mouth, and may start in that page's margin
    forEachPage(
        squaresOver(window.grown(kNetworkMargin, kNetworkMargin), kNetworkSide),
        [&](ivec2 index) { return networkAt(level, index); }, [&](ivec2, const Page& page) { take(page); });
  }
  return links;
}

std::vector<Link> World::linksNear(int level, const Rect& window, double reach) const {
  constexpr int kLongestLink = 4;
  const int own = max(level, kStreamLevel), around = static_cast<int>(reach / spacingOf(own)) + kLongestLink;
  return linksIn(own, squaresOver(window, 1 << (own - level)).grown(around, around));
}

Grid<ivec4> World::lattice(int level, const Rect& window) const {
  if (level == coarsestLevel())
    return tabulate(window.size(), [&](ivec2 p) { return whole_.lattice.clamped(window.low + p - whole_.points.low); });

  const int side = level > kStreamLevel ? kNetworkSide : valleysSide(level);
  Grid<ivec4> lattice(window.size());
  Grid<std::int64_t> sums(window.size());
  constexpr int kWhole = 4 * kOverlap;  // the sum of two neighbours' weights
  const auto pageAt = [&](ivec2 index) {
    return level > kStreamLevel
               ? networkAt(level, index)
               : valleys_.cache.get({level, index.x, index.y}, [&] { return shapeValleys(level, index); });
  };
  forEachPage(squaresOver(window.grown(kOverlap, kOverlap), side), pageAt, [&](ivec2 index, const Page& page) {
    const Rect core = squareOf(index, side);
    forEach(page.points.within(window), [&](ivec2 p) {
      const ivec4 point = page.lattice[p - page.points.low];
      const ivec2 weight = glm::min(2 * glm::min(p - page.points.low, page.points.high - 1 - p) + 1, kWhole);
      sums[p - window.low] += std::int64_t{weight.x * weight.y} * point.x;
      if (core.contains(p)) lattice[p - window.low] = point;
    });
  });
  forEach(lattice.rect(), [&](ivec2 p) { lattice[p].x = static_cast<int>(sums[p] / (std::int64_t{kWhole} * kWhole)); });
  return lattice;
}

}  // namespace brownian::planet
