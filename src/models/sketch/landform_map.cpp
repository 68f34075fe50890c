#include "models/sketch/landform_map.hpp"

#include "core/system/parallel.hpp"

namespace brownian::sketch {

LandformMap::LandformMap(const Rules& own, const Drawing& drawing, const GuideMaps& guides, std::uint64_t seed)
    : own_(own.landform) {
  constexpr float kCells = 128, kBorder = 800, kRaggedBorder = 600, kBorderLength = 2500, kFoot = 0.03F, kFlank = 0.3F;
  constexpr int kVolcano = kLandformCount, kAlpine = static_cast<int>(Landform::Alpine);
  const float base = drawing.coasts.empty() ? own.baseLevel : 0;
  for (int i = 0; i < kCount; ++i) {
    Rules& rules = rules_[i] = i == kVolcano ? volcanoRules() : rulesOf(static_cast<Landform>(i));
    if (i == static_cast<int>(own_)) rules = own;
    if (rules.plateau > 0) rules.plateau += base - rules.baseLevel;
    rules.baseLevel = base;
    if (!drawing.coasts.empty()) rules.inflow = 0;  // no trunk river enters
  }
  isUsed_[static_cast<int>(own_)] = true;
  if (drawing.regions.empty() && guides.mountain.empty()) return;

  cell_ = std::max(drawing.extent.x, drawing.extent.y) / kCells;
  const Rect points{{0, 0}, ivec2(drawing.extent / cell_) + 2};
  weights_ = Grid<Weights>(points.size());
  for (Weights& weights : weights_.all()) weights[static_cast<int>(own_)] = 1;
  const auto blendIn = [&](ivec2 p, int index, float weight) {
    for (float& other : weights_[p]) other *= 1 - weight;
    weights_[p][index] += weight;
  };
  const Noise ragged(seed, streams::kSketchShores);
  const GuideMaps grid({}, seed, cell_, points);
  for (const auto& [outline, landform] : drawing.regions) {
    const int index = static_cast<int>(landform);
    isUsed_[index] = true;
    grid.forPointsNear(outline, true, 2 * (kBorder + kRaggedBorder), [&](ivec2 p, float distance) {
      blendIn(p, index,
              1 - glm::smoothstep(-kBorder, kBorder,
                                  distance + kRaggedBorder * ragged.at(vec2(p) * cell_ / kBorderLength, 2)));
    });
  }
  if (guides.mountain.empty()) return;
  isUsed_[kAlpine] = true;
  isUsed_[kVolcano] = std::ranges::any_of(drawing.summits, [](const Summit& summit) { return summit.rim > 0; });
  forEach(points, [&](ivec2 p) {
    const vec2 place = vec2(p) * cell_;
    const float weight = glm::smoothstep(kFoot, kFlank, guides.at(guides.mountain, place));
    blendIn(p, kAlpine, weight);
    blendIn(p, kVolcano, sqrt(weight) * guides.at(guides.volcanic, place));
  });
}

LandformMap::Blend LandformMap::at(vec2 place) const {
  Blend blend{this, {}};
  blend.weights[static_cast<int>(own_)] = 1;
  if (weights_.empty()) return blend;
  const vec2 at = glm::clamp(place / cell_, vec2(0), vec2(weights_.size()) - 1.001F), part = glm::fract(at);
  const Weights *north = &weights_[ivec2(at)], *south = north + weights_.size().x;
  for (int i = 0; i < kCount; ++i)
    blend.weights[i] =
        glm::mix(glm::mix(north[0][i], north[1][i], part.x), glm::mix(south[0][i], south[1][i], part.x), part.y);
  return blend;
}

float LandformMap::most(float Rules::*rule) const {
  float largest = 0;
  for (int i = 0; i < kCount; ++i) largest = std::max(largest, isUsed_[i] ? rules_[i].*rule : 0);
  return largest;
}

}  // namespace brownian::sketch
