#include "analysis/rain.hpp"

#include "analysis/cover.hpp"

namespace brownian::cover {
namespace {

/// The mean height in metres around each point of a coarse grid. The wind feels the sea's surface, not its bed.
Grid<float> coarseHeights(FieldSource& field, const Look& look) {
  constexpr int kMostPoints = 49;
  const ivec2 size = field.layout().size, last = glm::max(size - 1, 1);
  const ivec2 points = glm::clamp(size * kMostPoints / max(size.x, size.y), glm::min(size, 2), size);
  Grid<dvec2> sums(points);
  int y = 0;
  forEachRow(field, ignoreProgress, [&](std::span<float> row) {
    for (int x = 0; x < size.x; ++x) {
      const double metres = row[x] * field.layout().metresPerSample();
      sums[(ivec2(x, y) * (points - 1) + last / 2) / last] +=
          dvec2(std::max(metres, look.seaLevel.value_or(metres)), 1);
    }
    ++y;
  });
  return tabulate(points, [&](ivec2 p) { return static_cast<float>(sums[p].x / sums[p].y); });
}

}  // namespace

Grid<float> rainFactorsOf(FieldSource& field, const Look& look) {
  // In metres at natural size. Rain grows e-fold for so much lift, and falls e-fold behind so high a barrier.
  constexpr float kLift = 2200, kBarrier = 900;
  constexpr float kLiftDistance = 12000;  // over which the air forgets that it was lifted
  constexpr float kRecovery = 0.015F;     // the slope at which a rain shadow ends
  const FieldLayout& layout = field.layout();
  if (!look.hasClimate() || layout.period.x != 0) return {};
  const Grid<float> heights = coarseHeights(field, look);
  const auto scale = static_cast<float>(layout.climate.heightScale);
  const vec2 cell = dvec2(glm::max(layout.size - 1, 1)) * layout.spacing / dvec2(glm::max(heights.size() - 1, 1));
  const float step = std::max(cell.x, cell.y), bearing = glm::radians(static_cast<float>(look.rainFrom));
  const vec2 upwind = vec2(std::sin(bearing), -std::cos(bearing)) * step / cell;

  double sum = 0;
  Grid<float> factors = tabulate(heights.size(), [&](ivec2 p) {
    float barrier = 0, lift = 0, weights = 0;
    for (int i = 1; i <= heights.size().x + heights.size().y; ++i) {
      const vec2 place = vec2(p) + upwind * static_cast<float>(i);
      const float above = (interpolate(place, [&](ivec2 q) { return heights.clamped(q); }) - heights[p]) / scale;
      const float distance = step * static_cast<float>(i) / scale,
                  weight = std::exp(-(distance - step / scale) / kLiftDistance);
      barrier = std::max(barrier, above - kRecovery * distance);
      lift -= weight * above;
      weights += weight;
    }
    const float factor = std::exp(glm::clamp(std::max(lift / weights, 0.0F) / kLift - barrier / kBarrier, -3.0F, 1.0F));
    sum += factor;
    return factor;
  });
  for (float& factor : factors.all()) factor *= static_cast<float>(static_cast<double>(heights.rect().area()) / sum);
  return factors;
}

}  // namespace brownian::cover
