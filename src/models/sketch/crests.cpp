#include "models/sketch/crests.hpp"

namespace brownian::sketch {

void roundCrests(Surface& surface, const Geology& geology) {
  constexpr float kInBasins = 220;
  const auto diffuse = [&](float distance, auto weightAt) {
    const Grid<float> smooth = blurred(surface.heights, distance / surface.cell);
    surface.forEachCell([&](ivec2 p) {
      surface.heights[p] -= weightAt(surface.placeOf(p)) * softPositive(surface.heights[p] - smooth[p], distance / 50);
    });
  };
  const float creep = geology.landforms.most(&Rules::creep);
  if (creep > 0) diffuse(creep, [&](vec2 place) { return geology.landforms.at(place)(&Rules::creep) / creep; });
  if (geology.rules.basins > 0 || !surface.guides.lowland.empty())
    diffuse(kInBasins, [&](vec2 place) { return geology.basinAt(place); });
}

void sharpenCrests(Surface& surface, const Geology& geology) {
  constexpr float kWidth = 170, kTowerSpacing = 330, kTowerContrast = 0.6F;
  constexpr float kFrom = 700, kAll = 2000;  // above the base level
  const Rules& rules = geology.rules;
  if (geology.landforms.most(&Rules::aretes) == 0) return;
  const Noise towers = geology.noise(streams::kSketchTowers);
  const Grid<float> smooth = blurred(surface.heights, kWidth / surface.cell);
  surface.forEachCell([&](ivec2 p) {
    const float bulge = surface.heights[p] - smooth[p];
    const float weight = glm::smoothstep(kFrom, kAll, smooth[p] - rules.baseLevel);
    if (bulge <= 0 || weight == 0) return;
    surface.heights[p] += geology.landforms.at(surface.placeOf(p))(&Rules::aretes) * weight * bulge * bulge /
                          (bulge + kWidth / 3) *
                          roughExp(kTowerContrast * towers.at(surface.placeOf(p) / kTowerSpacing, 2));
  });
}

void flattenPlateau(Surface& surface, const Geology& geology, Landform landform) {
  constexpr float kSwell = 10000;
  constexpr float kRounding = 280;    // the deviation of a blur of its crests
  constexpr float kAllRounded = 300;  // the height above its level from which that counts in full
  const Rules& rules = geology.landforms.of(landform);
  if (rules.plateau == 0 || !geology.landforms.has(landform)) return;
  const Noise swells = geology.noise(streams::kSketchPlateau);
  const Grid<float> smooth = blurred(surface.heights, kRounding / surface.cell);
  surface.forEachCell([&](ivec2 p) {
    const float weight = geology.landforms.at(surface.placeOf(p)).weightOf(landform);
    if (weight == 0) return;
    const float level =
        rules.plateau * roughExp(rules.plateauRelief / rules.plateau * swells.at(surface.placeOf(p) / kSwell, 2)) +
        std::max(GuideMaps::valueAt(surface.guides.envelope, p), GuideMaps::valueAt(surface.guides.floor, p));
    float& height = surface.heights[p];
    height -= weight * glm::smoothstep(0.0F, kAllRounded, height - level) * softPositive(height - smooth[p], 10);
    height -= weight * (1 - rules.compression) * softPositive(height - level, rules.shoulder);
  });
}

}  // namespace brownian::sketch
