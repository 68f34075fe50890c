// Erosion's thresholds are absolute slopes, so on gentle or coarsely sampled land it only smooths. No simple figure of
// the input tells when, so a few small pieces are eroded to see.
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
  constexpr int kSide = 96;
  constexpr int kMostSteps = 200;
  constexpr double kSmoothed = 0.5;  // of the RMS
  int& steps = settings.as<Options>().steps;
  steps = min(steps, kMostSteps);
  layout.size = glm::min(ground.size(), kSide);
  layout.period = {0, 0};
  double before = 0;
  double after = 0;
  for (const ivec2 sixths : {ivec2(1, 3), ivec2(3, 5), ivec2(5, 1)}) {
    const ivec2 corner = (ground.size() - layout.size) * sixths / 6;
    const HeightField piece{layout,
                            tabulate(layout.size, [&](ivec2 p) { return static_cast<float>(ground[corner + p]); })};
    const std::unique_ptr<Run> trial = startCpu(piece, settings);
    runTo(*trial);
    before += fineDetailOf(piece);
    after += fineDetailOf(std::get<HeightField>(trial->result()));
  }
  if (after >= kSmoothed * kSmoothed * before) return {};
  return {"At this map's slopes and spacing, --erode will mostly smooth it; --carve 1 cuts valleys at any scale."};
}

}  // namespace brownian::erosion
