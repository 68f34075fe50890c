#include "models/terrain/continents/page_cache.hpp"

#include <set>

#include "core/system/lru_cache.hpp"
#include "core/system/parallel.hpp"
#include "core/system/prefetch_queue.hpp"
#include "models/terrain/continents/district.hpp"
#include "models/terrain/continents/geography.hpp"
#include "models/terrain/continents/stages.hpp"

namespace brownian::continents {
namespace {

struct PageCache {
  static constexpr std::size_t kForDistricts = kMostKept / 5;
  LruCache<Page, Province> provinces{kMostKept - kForDistricts,
                                     [](const Province& kept) { return kept.nodes.all().size_bytes(); }};
  LruCache<Page, Grid<int>> districts{kForDistricts, [](const Grid<int>& kept) { return kept.all().size_bytes(); }};
  PrefetchQueue prefetch;  ///< declared last, since its destructor joins a thread that uses the rest
};

PageCache& pageCache() {
  static PageCache instance;
  return instance;
}

bool isKept(const Page& page) {
  return page.stage < 0 ? pageCache().districts.find(page) != nullptr : pageCache().provinces.find(page) != nullptr;
}

void solveOne(const Page& page) {
  if (page.stage < 0) {
    districtAt(page);
  } else {
    provinceAt(page);
  }
}

/// The land of a finer stage lies less than a coarsest cell from that of the coarsest.
Rect coarsestCellsOf(int stage, const Rect& cells) {
  const int shift = kCoarsestStage - stage;
  return {cells.low >> shift, ((cells.high - 1) >> shift) + 2};
}

void solveAll(std::vector<Page> pages) {
  std::erase_if(pages, isKept);
  if (!pages.empty()) parallelFor(static_cast<int>(pages.size()), [&](int index) { solveOne(pages[index]); });
}

bool hasLandIn(const Province& province, const Rect& cells) {
  const Rect shared = cells.within(province.cells);
  for (int y = shared.low.y; y < shared.high.y; ++y) {
    for (int x = shared.low.x; x < shared.high.x; ++x) {
      if (province[{x, y}].direction != OUTLET) return true;
    }
  }
  return false;
}

}  // namespace

std::vector<Page> pagesFor(std::uint64_t seed, int stage, const Rect& cells) {
  std::vector<Page> pages;
  if (stage < 0) {
    const Rect wide = cells.grown(kDistrictOverlap << -stage, kDistrictOverlap << -stage);
    const auto indexOf = [side = kDistrictSide << -stage](ivec2 cell) {
      return ivec2(floorDivide(cell.x, side), floorDivide(cell.y, side));
    };
    forEach({indexOf(wide.low), indexOf(wide.high - 1) + 1}, [&](ivec2 index) {
      pages.push_back({seed, stage, index});
    });
    return pages;
  }
  const Rect coarse = coarsestCellsOf(stage, cells);
  forEach(provincesNear(coarse), [&](ivec2 index) {
    if (hasLandIn(*provinceAt({seed, kCoarsestStage, index}), coarse)) pages.push_back({seed, stage, index});
  });
  return pages;
}

std::shared_ptr<const Province> provinceAt(const Page& page) {
  return pageCache().provinces.get(page, [&] {
    return page.stage == kCoarsestStage ? coarsestStageOf(page.seed, page.index)
                                        : nextStageOf(page.seed, *provinceAt({page.seed, page.stage + 1, page.index}));
  });
}

std::shared_ptr<const Grid<int>> districtAt(const Page& page) {
  return pageCache().districts.get(page, [&] {
    std::vector<std::shared_ptr<const Province>> provinces;
    for (const Page& under : pagesFor(page.seed, 0, surroundingsOf(page.index))) provinces.push_back(provinceAt(under));
    return districtOf(page.seed, page.index, page.stage, provinces);
  });
}

void solve(std::uint64_t seed, int stage, const Rect& cells) {
  // Each kind of page goes before those that would otherwise wait for it, one at a time.
  std::vector<Page> outlines;
  forEach(provincesNear(coarsestCellsOf(stage, cells)), [&](ivec2 index) {
    outlines.push_back({seed, kCoarsestStage, index});
  });
  solveAll(std::move(outlines));
  solveAll(pagesFor(seed, stage, cells));
}

void solveAhead(const std::vector<Page>& pages) {
  for (const Page& page : pages) {
    if (!isKept(page)) pageCache().prefetch.add([page] { solveOne(page); });
  }
}

void keepOnly(int stage, const std::vector<Page>& pages) {
  const std::set<Page> wanted(pages.begin(), pages.end());
  const auto unwanted = [&](const Page& page) { return page.stage == stage && !wanted.contains(page); };
  pageCache().provinces.evict(unwanted);
  pageCache().districts.evict(unwanted);
}

std::size_t bytesKept() { return pageCache().provinces.bytes() + pageCache().districts.bytes(); }

}  // namespace brownian::continents
