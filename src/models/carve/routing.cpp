// Drainage as it is defined: Prim's algorithm joins the basins, as in Cordonnier, Bovy and Braun (2019).
#include "models/carve/routing.hpp"

#include <limits>
#include <queue>
#include <tuple>

#include "core/invariant.hpp"

namespace brownian::carve {
namespace {

template <class T>
using LowestFirst = std::priority_queue<T, std::vector<T>, std::greater<>>;

class PlainRouter final : public Router {
 public:
  explicit PlainRouter(bool wraps) : wraps_(wraps) {}

  void drain(Grid<int>& area, Grid<int>& flowDirections, Grid<int>& lowered, const Grid<int>& heights) override {
    spill(flowDirections, heights);
    std::ranges::fill(area.all(), 1);
    for (const ivec2 cell : upstreamFirst(flowDirections)) {
      if (endsAt(flowDirections, cell)) continue;
      const ivec2 next = after(flowDirections, cell);
      area[next] += area[cell];
      lowered[next] = min(lowered[next], lowered[cell] - 1);
    }
  }

  void flood(Grid<int>& level, const Grid<int>& flowDirections, const Grid<int>& heights) override {
    level = heights;
    const std::vector<ivec2> order = upstreamFirst(flowDirections);
    for (auto cell = order.rbegin(); cell != order.rend(); ++cell)
      level[*cell] = max(level[*cell], level[after(flowDirections, *cell)]);
  }

 private:
  static bool endsAt(const Grid<int>& flowDirections, ivec2 cell) {
    return flowDirections[cell] == NOWHERE || flowDirections[cell] == OUTLET;
  }
  ivec2 after(const Grid<int>& flowDirections, ivec2 cell) const {
    return folded(cell + stepOf(flowDirections[cell]), flowDirections.size(), wraps_);
  }

  /// Every cell comes before its receiver.
  std::vector<ivec2> upstreamFirst(const Grid<int>& flowDirections) const {
    Grid<int> waiting(flowDirections.size());
    forEach(flowDirections.rect(),
            [&](ivec2 cell) { waiting[after(flowDirections, cell)] += endsAt(flowDirections, cell) ? 0 : 1; });
    std::vector<ivec2> order;
    forEach(flowDirections.rect(), [&](ivec2 cell) {
      if (waiting[cell] == 0) order.push_back(cell);
    });
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (!endsAt(flowDirections, order[i]) && --waiting[after(flowDirections, order[i])] == 0)
        order.push_back(after(flowDirections, order[i]));
    }
    INVARIANT(std::ssize(order) == flowDirections.rect().area());
    return order;
  }

  /// A way into a basin from a neighbouring one.
  struct Entry {
    int height;
    int rank;
    ivec2 cell;
    int direction;  ///< back out, from `cell`
    bool operator>(const Entry& other) const { return std::pair(height, rank) > std::pair(other.height, other.rank); }
  };

  void spill(Grid<int>& flowDirections, const Grid<int>& heights) const {
    Grid<int> basinOf(flowDirections.size());  // 0 for all that reaches an outlet
    int pits = 0;
    const std::vector<ivec2> order = upstreamFirst(flowDirections);
    for (auto cell = order.rbegin(); cell != order.rend(); ++cell)
      basinOf[*cell] = flowDirections[*cell] == NOWHERE ? ++pits : basinOf[after(flowDirections, *cell)];

    std::vector<std::vector<Entry>> entriesFrom(pits + 1);
    forEach(flowDirections.rect(), [&](ivec2 cell) {
      for (int side = 0; side < SIDES; ++side) {
        const int direction = directionOfSide(side);
        if (!wraps_ && !flowDirections.rect().contains(cell + stepOf(direction))) continue;
        const ivec2 other = folded(cell + stepOf(direction), flowDirections.size(), wraps_);
        if (basinOf[cell] == basinOf[other]) continue;
        const int height = max(heights[cell], heights[other]);
        const int rank = SIDES * (cell.y * flowDirections.size().x + cell.x) + side;
        entriesFrom[basinOf[cell]].push_back({height, rank, other, oppositeDirection(direction)});
        entriesFrom[basinOf[other]].push_back({height, rank, cell, direction});
      }
    });

    std::vector<bool> drains(pits + 1);
    LowestFirst<Entry> entries;
    const auto join = [&](int basin) {
      drains[basin] = true;
      for (const Entry& entry : entriesFrom[basin]) {
        if (!drains[basinOf[entry.cell]]) entries.push(entry);
      }
    };
    for (join(0); !entries.empty();) {
      Entry entry = entries.top();
      entries.pop();
      if (drains[basinOf[entry.cell]]) continue;
      join(basinOf[entry.cell]);
      // The path from the saddle down to the pit is turned round.
      for (int old = 0; old != NOWHERE; entry.direction = oppositeDirection(old)) {
        const ivec2 next = after(flowDirections, entry.cell);
        old = std::exchange(flowDirections[entry.cell], entry.direction);
        entry.cell = next;
      }
    }
  }

  bool wraps_;
};

}  // namespace

std::unique_ptr<Router> plainRouter(bool wraps) { return std::make_unique<PlainRouter>(wraps); }

/// By Priority-Flood (Barnes, Lehman and Mulla, 2014).
Grid<int> lakeLevelsOf(const Grid<int>& heights, int sea, bool wraps) {
  constexpr int kUnseen = std::numeric_limits<int>::min();
  Grid<int> levels = tabulate(heights.size(), [](ivec2 /*cell*/) { return kUnseen; });
  LowestFirst<std::tuple<int, int, int>> shore;
  const auto reach = [&](ivec2 cell, int level) {
    if (levels[cell] != kUnseen) return;
    levels[cell] = max(level, heights[cell]);
    shore.emplace(levels[cell], cell.x, cell.y);
  };
  forEach(heights.rect(), [&](ivec2 cell) {
    if (heights[cell] <= sea || (!wraps && !heights.rect().grown(-1, -1).contains(cell))) reach(cell, heights[cell]);
  });
  while (!shore.empty()) {
    const int level = std::get<0>(shore.top());
    const ivec2 cell(std::get<1>(shore.top()), std::get<2>(shore.top()));
    shore.pop();
    forEach({cell - 1, cell + 2}, [&](ivec2 p) { reach(folded(p, heights.size(), wraps), level); });
  }
  return levels;
}

}  // namespace brownian::carve
