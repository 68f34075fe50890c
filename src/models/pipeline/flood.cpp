// Ground that rises from a finished cell is finished too, so only cells with a lower neighbour left wait in the queue
// (Zhou and others, 2016).
#include "models/pipeline/flood.hpp"

#include <queue>

namespace brownian {

Grid<float> floodLevels(const Grid<float>& heights, const Grid<std::uint8_t>& outlets) {
  using Entry = std::pair<float, int>;
  // A border of finished cells keeps the neighbours in range.
  const int stride = heights.size().x + 2;
  Grid<float> padded = tabulate(heights.size() + 2, [&](ivec2 p) { return heights.clamped(p - 1); });
  const std::span<float> levels = padded.all();
  std::vector<std::uint8_t> finished(levels.size(), 1);
  std::vector<int> open;
  forEach(heights.rect(), [&](ivec2 p) {
    const int i = (p.y + 1) * stride + p.x + 1;
    finished[i] = outlets[p] != 0 || !heights.rect().grown(-1, -1).contains(p) ? 1 : 0;
    if (finished[i] != 0) open.push_back(i);
  });
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  // Finishes the neighbours that are no lower than a cell, or all if water spills over it. Says whether any is left.
  const auto spread = [&](int i, bool spills) {
    bool isLeft = false;
    for (const ivec2 step : kAround) {
      const int other = i + step.y * stride + step.x;
      if (finished[other] != 0) continue;
      if (spills) levels[other] = std::max(levels[other], levels[i]);
      isLeft = isLeft || levels[other] < levels[i];
      if (levels[other] < levels[i]) continue;
      finished[other] = 1;
      open.push_back(other);
    }
    return isLeft;
  };
  std::vector<int> waiting;
  while (!open.empty() || !queue.empty()) {
    for (std::size_t next = 0; next < open.size(); ++next) {
      if (spread(open[next], false)) waiting.push_back(open[next]);
    }
    open.clear();
    // The lower neighbours of most have been finished since.
    for (const int i : waiting) {
      if (spread(i, false)) queue.emplace(levels[i], i);
    }
    waiting.clear();
    if (queue.empty()) continue;
    spread(queue.top().second, true);
    queue.pop();
  }
  return tabulate(heights.size(), [&](ivec2 p) { return padded[p + 1]; });
}

}  // namespace brownian
