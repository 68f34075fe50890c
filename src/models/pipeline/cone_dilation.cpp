#include "models/pipeline/cone_dilation.hpp"

#include <array>
#include <limits>

namespace brownian {

Grid<float> dilatedByCone(Grid<float> values, const FieldLayout& layout, double slope) {
  constexpr std::array kBehind{ivec2(-1, 0), ivec2(-1, -1), ivec2(0, -1), ivec2(1, -1)};
  std::array<float, kBehind.size()> falls{};
  for (std::size_t i = 0; i < falls.size(); ++i)
    falls[i] = static_cast<float>(slope * glm::length(dvec2(kBehind[i]) * layout.spacing));
  const bool wraps = layout.period.x != 0;
  const Rect all{{0, 0}, wraps ? layout.period : layout.size}, inner = all.grown(-1, -1);
  for (int sweep = 0; sweep < (wraps ? 4 : 2); ++sweep) {
    const int way = sweep % 2 == 0 ? 1 : -1;
    forEach(all, [&](ivec2 turn) {
      const ivec2 p = way > 0 ? turn : all.high - 1 - turn;
      for (std::size_t i = 0; i < falls.size(); ++i) {
        const ivec2 q = p + way * kBehind[i];
        values[p] = std::max(values[p], values[inner.contains(p) ? q : layout.folded(q)] - falls[i]);
      }
    });
  }
  if (wraps) forEach(values.rect(), [&](ivec2 p) { values[p] = values[layout.folded(p)]; });
  return values;
}

Grid<float> distancesTimes(double factor, const FieldLayout& layout, const std::function<bool(ivec2)>& isSource) {
  Grid<float> negated = dilatedByCone(
      tabulate(layout.size, [&](ivec2 p) { return isSource(p) ? 0 : std::numeric_limits<float>::lowest(); }), layout,
      factor);
  for (float& value : negated.all()) value = 0 - value;
  return negated;
}

}  // namespace brownian
