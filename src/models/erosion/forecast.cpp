// Erosion's thresholds are absolute slopes, so on gentle or coarsely sampled land it only smooths. No simple figure of
// the input tells when, so a few small pieces are eroded to see.
#include "core/system/parallel.hpp"
#include "models/erosion/erosion.hpp"

namespace brownian::erosion {
namespace {

/// The sum of the squared second differences at a lag of 2, in metres.
double fineDetailOf(const HeightField& field) {
  constexpr int kMargin = 4;  // where rivers leave
  const Grid<float>& h = field.samples;
  double sum = 0;
  forEach(h.rect().grown(-kMargin, -kMargin), [&](ivec2 p) {
    for (const ivec2 lag : {ivec2(2, 0), ivec2(0, 2)})
      sum += std::pow((h[p - lag] - 2.0 * h[p] + h[p + lag]) * field.layout.metresPerSample(), 2);
  });
  return sum;
}

}  // namespace

std::vector<std::string> forecastOf(const Grid<int>& ground, FieldLayout layout, Settings settings) {
  constexpr int kSide = 192;
  constexpr int kMostSteps = 200;
  constexpr double kSmoothed = 0.57;  // of the RMS. Pieces drain better than the whole, which then keeps under half
  int& steps = settings.as<Options>().steps;
  steps = min(steps, kMostSteps);
  layout.size = glm::min(ground.size(), kSide);
  layout.period = {0, 0};
  constexpr std::array kSixths{ivec2(1, 3), ivec2(3, 5), ivec2(5, 1)};
  std::array<dvec2, kSixths.size()> details{};  // before and after
  parallelFor(layout.size == ground.size() ? 1 : static_cast<int>(kSixths.size()), [&](int i) {
    const ivec2 corner = (ground.size() - layout.size) * kSixths[i] / 6;
    const HeightField piece{layout,
                            tabulate(layout.size, [&](ivec2 p) { return static_cast<float>(ground[corner + p]); })};
    const std::unique_ptr<Run> trial = startCpu(piece, settings);
    runTo(*trial);
    details[i] = {fineDetailOf(piece), fineDetailOf(std::get<HeightField>(trial->result()))};
  });
  const dvec2 detail = details[0] + details[1] + details[2];
  if (detail.y >= kSmoothed * kSmoothed * detail.x) return {};
  return {"At this map's slopes and spacing, --erode will mostly smooth it; --carve 1 cuts valleys at any scale."};
}

}  // namespace brownian::erosion
