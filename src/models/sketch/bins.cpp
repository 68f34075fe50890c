#include "models/sketch/bins.hpp"

#include <numeric>

namespace brownian::sketch {

Rect samplesWithin(const SketchRules& rules, const Rect& bounds) {
  const double stride = rules.stride.x + static_cast<double>(rules.stride.y) / Q15_ONE;
  return {dvec2(bounds.low) / stride, dvec2(bounds.high) / stride + 1.0};
}

Bins::Bins(const SketchRules& rules, const std::vector<Rect>& bounds, const Rect& window) {
  constexpr int kLeastShift = 2;
  const int shift = max(findMSB(max(PLACE_CELL / rules.stride.x, 1)), kLeastShift);  // about a cell of the lattice
  const ivec2 size = ((window.size() - 1) >> shift) + 1;
  grid = {shift, size.x};

  std::vector<Rect> boxes;
  for (std::size_t index = 0; index < bounds.size(); ++index) {
    const Rect samples = samplesWithin(rules, bounds[index]).within(window);
    if (samples.empty()) continue;
    chosen.push_back(static_cast<int>(index));
    boxes.push_back({(samples.low - window.low) >> shift, ((samples.high - 1 - window.low) >> shift) + 1});
  }
  const auto forEachEntry = [&](auto visit) {
    for (std::size_t i = 0; i < boxes.size(); ++i)
      forEach(boxes[i], [&](ivec2 bin) { visit(bin.y * size.x + bin.x, chosen[i]); });
  };
  list.resize(size.x * size.y + 1);
  list[0] = static_cast<int>(list.size());
  forEachEntry([&](int bin, int) { ++list[bin + 1]; });
  std::partial_sum(list.begin(), list.end(), list.begin());
  std::vector<int> next = list;
  list.resize(list.back());
  forEachEntry([&](int bin, int index) { list[next[bin]++] = index; });
}

}  // namespace brownian::sketch
