// An LRU cache of solved provinces and districts, shared by every field and thread of the process. province.hpp and
// district.hpp define those.
#pragma once

#include <memory>

#include "models/terrain/continents/province.hpp"

namespace brownian::continents {

/// The key of one entry: a stage of a province or, below stage 0, of a district.
struct Page {
  std::uint64_t seed = 0;
  int stage = 0;
  ivec2 index{0};

  bool operator<(const Page& other) const {
    return std::tie(seed, stage, index.x, index.y) < std::tie(other.seed, other.stage, other.index.x, other.index.y);
  }
};

/// The pages that `cells` of a stage need. Provinces without land there are left out.
std::vector<Page> pagesFor(std::uint64_t seed, int stage, const Rect& cells);

// Each solves its page unless that is cached.
std::shared_ptr<const Province> provinceAt(const Page& page);
std::shared_ptr<const Grid<int>> districtAt(const Page& page);

/// Solves the pages for `cells` that are not cached, on all cores.
void solve(std::uint64_t seed, int stage, const Rect& cells);
/// Prefetches those that are not cached, on one thread in the background.
void solveAhead(const std::vector<Page>& pages);

/// Evicts the other pages of that stage.
void keepOnly(int stage, const std::vector<Page>& pages);

/// The size of the cache, which never passes kMostKept.
std::size_t bytesKept();
constexpr std::size_t kMostKept = std::size_t{200} << 20;

}  // namespace brownian::continents
