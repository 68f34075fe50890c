#include "models/sketch/strata.hpp"

namespace brownian::sketch {

Strata::Strata(std::vector<float> heights, const Geology& geology) {
  // What each part multiplies slopes by.
  constexpr float kCliff = 6, kTalus = 1.1F, kBench = 0.14F, kPlateau = 0.06F;
  // The fractions of the land below the rim, and below the foot of the mesas.
  constexpr float kBelowRim = 0.53F, kBelowMesas = 0.87F;
  constexpr float kMesaTalus = 75, kMesaCliff = 130;
  constexpr int kFormations = 3;
  constexpr float kFar = 20000;
  const Noise random = geology.noise(streams::kSketchStrata);
  const auto quantile = [&](float fraction) {
    const auto wanted =
        heights.begin() + static_cast<std::ptrdiff_t>(fraction * static_cast<float>(heights.size() - 1));
    std::ranges::nth_element(heights, wanted);
    // On a drawing it goes in steps, so that a small edit leaves the beds where they were.
    constexpr float kStep = 60;
    return geology.drawing.isBlank ? *wanted : kStep * (std::floor(*wanted / kStep) + 0.2F + fraction);
  };
  const float bottom = quantile(0.01F), rim = quantile(kBelowRim);
  knots_ = {{0, 0}, {bottom, bottom}};
  const auto add = [&](float run, float gain) { knots_.push_back(knots_.back() + vec2(run, gain * run)); };

  // A formation is a bench, a slope of talus with a ledge in it, and the cliff of the hard bed that caps it.
  std::array<float, kFormations> weights{};
  float total = 0;
  for (int i = 0; i < kFormations; ++i) total += weights[i] = 0.5F + random.uniform({i, 0}).x;
  for (int i = 0; i < kFormations; ++i) {
    const vec2 parts = random.uniform({i, 1});
    const float run = (rim - bottom) * weights[i] / total;
    const float bench = i == 0 ? 0.08F : glm::mix(0.25F, 0.45F, parts.x), cliff = glm::mix(0.075F, 0.115F, parts.y),
                ledge = 0.018F;
    const float talus = 1 - bench - cliff - ledge;
    add(run * bench, kBench);
    add(run * talus * parts.y, kTalus);
    add(run * ledge, kCliff);
    add(run * talus * (1 - parts.y), kTalus);
    add(run * cliff, kCliff);
  }
  add(quantile(kBelowMesas) - rim, kPlateau);
  add(kMesaTalus / kTalus / 2, kTalus / 3);
  add(kMesaTalus / kTalus, kTalus);
  add(kMesaCliff / kCliff, kCliff);
  add(kFar, kPlateau);
}

float Strata::operator()(float height) const {
  if (empty()) return height;
  const auto above =
      std::upper_bound(knots_.begin() + 1, knots_.end() - 1, height, [](float h, vec2 knot) { return h < knot.x; });
  const vec2 a = above[-1], b = *above;
  return glm::mix(a.y, b.y, (height - a.x) / (b.x - a.x));
}

void layStrata(Surface& surface, const Geology& geology) {
  const GuideMaps& guides = surface.guides;
  const Grid<float> weights = tabulateInRows(surface.rect().size(), [&](ivec2 p) {
    // Lakes and sites that have a height keep it.
    const float free = GuideMaps::valueAt(guides.floor, p) > 0 ? 1 - guides.fixed[p] : 1;
    return surface.heights[p] > 0 ? free * geology.landforms.at(surface.placeOf(p)).weightOf(Landform::Canyons) : 0;
  });
  std::vector<float> heights;
  forEach(surface.rect(), [&](ivec2 p) {
    if (weights[p] > 0.5F) heights.push_back(surface.heights[p]);
  });
  if (heights.empty()) return;
  const Strata strata(std::move(heights), geology);
  surface.forEachCell(
      [&](ivec2 p) { surface.heights[p] = glm::mix(surface.heights[p], strata(surface.heights[p]), weights[p]); });
}

}  // namespace brownian::sketch
