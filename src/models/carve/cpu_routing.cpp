// Drainage on all threads. Basins are joined by Kruskal's algorithm. The links then have no direction, and get it back
// as leaves are peeled off towards the outlets, which is also the order in which areas add up.
#include <array>
#include <atomic>
#include <limits>

#include "core/system/parallel.hpp"
#include "models/carve/routing.hpp"

namespace brownian::carve {
namespace {

class FastRouter final : public Router {
 public:
  explicit FastRouter(bool wraps) : wraps_(wraps) {}

  void drain(Grid<int>& area, Grid<int>& flowDirections, Grid<int>& lowered, const Grid<int>& heights) override {
    fit(flowDirections.size());
    std::atomic<bool> anyPit{false};
    inBands([&](const Band& band) {
      link(band, flowDirections);
      std::fill(area.row(0) + band.first, area.row(0) + band.end, 1);
      if (std::find(flowDirections.row(0) + band.first, flowDirections.row(0) + band.end, NOWHERE) !=
          flowDirections.row(0) + band.end)
        anyPit = true;
    });
    if (anyPit) {
      findEnds(flowDirections);
      inBands([&](Band& band) { findPasses(band, heights.row(0)); });
      joinBasins();
    }
    const Sums sums{area.row(0), flowDirections.row(0), lowered.row(0)};
    inBands([&](Band& band) { peel(band, sums); });
    for (const Band& band : bands_) {
      for (int cell : band.leaving) {
        do cell = handOn(cell, sums);
        while (isLeaf(cell));
      }
    }
  }

  void flood(Grid<int>& level, const Grid<int>& flowDirections, const Grid<int>& heights) override {
    constexpr int kUnknown = std::numeric_limits<int>::min();
    int* levels = level.row(0);
    const int *direction = flowDirections.row(0), *height = heights.row(0);
    for (int cell = 0; cell < cells_; ++cell) levels[cell] = direction[cell] == OUTLET ? height[cell] : kUnknown;
    std::vector<int> path;
    for (int start = 0; start < cells_; ++start) {
      int cell = start;
      for (; levels[cell] == kUnknown; cell = after(cell, direction[cell])) path.push_back(cell);
      for (int highest = levels[cell]; !path.empty(); path.pop_back())
        levels[path.back()] = highest = max(highest, height[path.back()]);
    }
  }

 private:
  static constexpr std::uint16_t kRim = 1 << 14;  ///< of a wrapped map, where a step may cross the seam

  struct Saddle {
    std::uint64_t order;  ///< its height, and then its rank
    int from, to;         ///< basins
  };
  /// Whole rows, as cells `first` up to `end`.
  struct Band {
    int first, end;
    std::vector<Saddle> saddles;
    std::vector<int> leaving;  ///< leaves whose receivers lie in other bands
    bool holds(int cell) const { return static_cast<uint>(cell - first) < static_cast<uint>(end - first); }
  };
  struct Sums {
    int *area, *flowDirections, *lowered;
  };

  void fit(ivec2 size) {
    constexpr int kCellsInABand = 1 << 18;
    constexpr int kLeastRows = 32;
    if (std::exchange(size_, size) == size) return;
    cells_ = size.x * size.y;
    for (int direction = 0; direction <= LAST_DIRECTION; ++direction)
      offsets_[direction] = stepOf(direction).x + stepOf(direction).y * size.x;
    links_.assign(cells_, 0);
    towards_.assign(cells_ + 1, cells_);
    basins_.assign(cells_, 0);
    bands_.clear();
    const int rows = max(min(kCellsInABand / size.x, size.y / threadCount() + 1), kLeastRows);
    for (const Rect& band : cut({{0, 0}, size}, {size.x, rows}))
      bands_.push_back({band.low.y * size.x, band.high.y * size.x});
  }
  void inBands(const std::function<void(Band&)>& work) {
    parallelFor(static_cast<int>(bands_.size()), [&](int index) { work(bands_[index]); });
  }

  int across(int cell, int direction) const {
    const ivec2 p = folded(ivec2(cell % size_.x, cell / size_.x) + stepOf(direction), size_, wraps_);
    return p.y * size_.x + p.x;
  }
  /// The step must stay on a map that does not wrap.
  int after(int cell, int direction) const {
    return wraps_ && (links_[cell] & kRim) != 0 ? across(cell, direction)
                                                : cell + offsets_[direction & ~(OUTLET - NOWHERE)];
  }

  /// Links each cell with its receiver and with those that flow into it.
  void link(const Band& band, const Grid<int>& flowDirections) {
    const auto linksOf = [](auto directionAt) {
      int links = linksOfDirection(directionAt(ivec2(0)));
      UNROLLED
      for (int i = 0; i < NEIGHBOURS; ++i) {
        const int direction = directionOfNeighbour(i);
        links |= directionAt(stepOf(direction)) == oppositeDirection(direction) ? 1 << direction : 0;
      }
      return static_cast<std::uint16_t>(links);
    };
    const int width = size_.x;
    for (int y = band.first / width; y < band.end / width; ++y) {
      std::uint16_t* links = &links_[static_cast<std::size_t>(y) * width];
      const int* row = flowDirections.row(y);
      const bool inner = y > 0 && y < size_.y - 1 && width > 1;
      for (int x = 1; inner && x < width - 1; ++x)
        links[x] = linksOf([&](ivec2 step) { return row[x + step.x + step.y * width]; });
      for (int x = 0; x < width; x += inner ? width - 1 : 1) {
        links[x] = linksOf([&](ivec2 step) { return flowDirections[folded(ivec2(x, y) + step, size_, wraps_)]; });
        links[x] |= kRim;
      }
    }
  }

  /// Names each cell's basin by its pit, or by `cells_` if it reaches an outlet.
  void findEnds(const Grid<int>& flowDirections) {
    int* towards = towards_.data();
    inBands([&](const Band& band) {
      const int* direction = flowDirections.row(0);
      // A sweep each way shortens most paths to a step or two, with no branch to mispredict.
      for (int cell = band.first; cell < band.end; ++cell) {
        const int next = direction[cell] == OUTLET ? cells_ : after(cell, direction[cell]);
        towards[cell] = next;
        towards[cell] = towards[next >= band.first && next < cell ? next : cell];
      }
      for (int cell = band.end - 1; cell >= band.first; --cell)
        towards[cell] = towards[band.holds(towards[cell]) ? towards[cell] : cell];
      for (int cell = band.first; cell < band.end; ++cell)
        towards[cell] = towards[band.holds(towards[cell]) ? towards[cell] : cell];
    });
    inBands([&](const Band& band) {
      // Most cells of a band share a few far ends, which are remembered.
      constexpr int kRemembered = 1024;
      std::array<std::pair<int, int>, kRemembered> known;
      known.fill({cells_, cells_});
      for (int cell = band.first; cell < band.end; ++cell) {
        auto& [from, end] = known[towards[cell] & (kRemembered - 1)];
        if (from != towards[cell]) {
          for (end = from = towards[cell]; towards[end] != end;) end = towards[end];
        }
        basins_[cell] = end;
      }
    });
  }

  /// Keeps the lowest saddle between each two basins, and a few more where pairs of them share a slot.
  void findPasses(Band& band, const int* heights) const {
    constexpr int kSlotBits = 12;
    constexpr Saddle kEmpty{0, -1, -1};
    std::vector<Saddle> slots(1 << kSlotBits, kEmpty);
    band.saddles.clear();
    const int* basins = basins_.data();
    const auto offer = [&](int cell, int side, int other) {
      const auto height = static_cast<uint>(max(heights[cell], heights[other])) ^ (1U << 31);
      const Saddle saddle{std::uint64_t{height} << 32 | static_cast<uint>(SIDES * cell + side),
                          min(basins[cell], basins[other]), max(basins[cell], basins[other])};
      Saddle& slot =
          slots[(static_cast<uint>(saddle.from) * 0x9e3779b9U + static_cast<uint>(saddle.to)) * 0x7feb352dU >>
                (32 - kSlotBits)];
      if (slot.from == saddle.from && slot.to == saddle.to) {
        slot.order = std::min(slot.order, saddle.order);
        return;
      }
      if (slot.from != kEmpty.from) band.saddles.push_back(slot);
      slot = saddle;
    };
    const int width = size_.x;
    std::vector<int> found(width);
    for (int first = band.first; first < band.end; first += width) {
      const bool inner = first + width < cells_ && width > 1;
      for (int side = 0; side < SIDES; ++side) {
        const int direction = directionOfSide(side);
        const int offset = offsets_[direction];
        int count = 0;
        for (int cell = first + 1; inner && cell < first + width - 1; ++cell) {
          found[count] = cell;
          count += basins[cell] != basins[cell + offset] ? 1 : 0;
        }
        for (const int cell : std::span(found).first(count)) offer(cell, side, cell + offset);
        // Past the edge of a map that does not wrap, this finds another outlet.
        for (int cell = first; cell < first + width; cell += inner ? width - 1 : 1) {
          if (basins[cell] != basins[across(cell, direction)]) offer(cell, side, across(cell, direction));
        }
      }
    }
    std::ranges::copy_if(slots, std::back_inserter(band.saddles),
                         [&](const Saddle& p) { return p.from != kEmpty.from; });
    std::ranges::sort(band.saddles, {}, &Saddle::order);
  }

  void joinBasins() {
    for (std::size_t apart = 1; apart < bands_.size(); apart *= 2) {
      parallelFor(static_cast<int>((bands_.size() + apart - 1) / (2 * apart)), [&](int pair) {
        std::vector<Saddle>& kept = bands_[2 * apart * pair].saddles;
        const std::vector<Saddle>& other = bands_[2 * apart * pair + apart].saddles;
        std::vector<Saddle> both(kept.size() + other.size());
        std::ranges::merge(kept, other, both.begin(), {}, &Saddle::order, &Saddle::order);
        kept = std::move(both);
      });
    }
    const auto groupOf = [&](int basin) {  // `towards_` has each pit pointing to itself
      while (towards_[basin] != basin) basin = towards_[basin] = towards_[towards_[basin]];
      return basin;
    };
    for (const Saddle& saddle : bands_[0].saddles) {
      const int a = groupOf(saddle.from);
      const int b = groupOf(saddle.to);
      if (a == b) continue;
      towards_[min(a, b)] = max(a, b);
      const auto rank = static_cast<int>(static_cast<uint>(saddle.order));
      const int direction = directionOfSide(rank % SIDES);
      links_[rank / SIDES] |= static_cast<std::uint16_t>(1 << direction);
      links_[after(rank / SIDES, direction)] |= static_cast<std::uint16_t>(1 << oppositeDirection(direction));
    }
  }

  bool isLeaf(int cell) const {
    const int links = links_[cell] & ~kRim;
    return (links & (links - 1)) == 0;
  }
  int directionOfLeaf(int cell) const { return std::countr_zero(links_[cell]); }

  /// Gives a leaf's sums to its receiver, and returns that.
  int handOn(int cell, const Sums& sums) {
    const int direction = sums.flowDirections[cell] = directionOfLeaf(cell);
    const int next = after(cell, direction);
    sums.area[next] += sums.area[cell];
    sums.lowered[next] = min(sums.lowered[next], sums.lowered[cell] - 1);
    links_[next] &= static_cast<std::uint16_t>(~(1 << oppositeDirection(direction)));
    return next;
  }

  /// Works on a stretch at a time, to stay in the cache, and breadth first, so that no step waits for the last.
  void peel(Band& band, const Sums& sums) {
    constexpr int kStretch = 1 << 13;
    band.leaving.clear();
    std::vector<int> queue(band.end - band.first + 1);
    for (int first = band.first; first < band.end; first += kStretch) {
      const int end = min(first + kStretch, band.end);
      int count = 0;
      for (int cell = first; cell < end; ++cell) {
        queue[count] = cell;
        count += isLeaf(cell) ? 1 : 0;
      }
      for (int i = 0; i < count; ++i) {
        if (!band.holds(after(queue[i], directionOfLeaf(queue[i])))) {
          band.leaving.push_back(queue[i]);
          continue;
        }
        const int next = queue[count] = handOn(queue[i], sums);
        count += static_cast<int>(next < end) & static_cast<int>(isLeaf(next));
      }
    }
  }

  bool wraps_;
  ivec2 size_{0};
  int cells_ = 0;
  std::array<int, LAST_DIRECTION + 1> offsets_{};
  std::vector<std::uint16_t> links_;
  std::vector<int> towards_;  ///< some cell downstream; the last stands for all outlets
  std::vector<int> basins_;
  std::vector<Band> bands_;
};

}  // namespace

std::unique_ptr<Router> fastRouter(bool wraps) { return std::make_unique<FastRouter>(wraps); }

}  // namespace brownian::carve
