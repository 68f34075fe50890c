#include "models/terrain/continents/stages.hpp"

#include "models/terrain/continents/geography.hpp"
#include "models/terrain/continents/noise.hpp"
#include "models/terrain/continents/refining.hpp"
#include "models/terrain/continents/waters.hpp"

namespace brownian::continents {

Province coarsestStageOf(std::uint64_t seed, ivec2 index) { return grade(seed, outlineOf(seed, index)).province(); }

Province nextStageOf(std::uint64_t seed, const Province& coarse) {
  GradingInput input = outlineAfter(seed, coarse);
  const uvec2 key = streamKey(seed, streams::kJitter + input.stage);
  forEach(input.flowDirections.rect(), [&](ivec2 p) {
    const auto at = [&](int dx, int dy) {
      return static_cast<int>(coarse.nodes[(p + ivec2(dx, dy)) >> 1].direction == OUTLET);
    };
    const int sea = at(0, 0) + at(1, 0) + at(0, 1) + at(1, 1);
    if (sea > 2 || (sea == 2 && drawAt(key, input.cells.low + p) % 2 == 0)) input.pin(p, kSeaBed);
  });
  layRivers(seed, coarse, input);
  Graded land = grade(seed, std::move(input));
  Province province = land.province();
  if (province.stage == 0) addWaters(seed, province, land.order);
  return province;
}

float groundOf(const Node& node, int stage) {
  if (node.direction == OUTLET) return kSeaBed;
  // By how much the finest stage lies higher, on average, per uplift.
  constexpr std::array<float, kCoarsestStage + 1> kHidden{0.35F, 0.47F, 0.72F, 0.92F, 0.95F};
  constexpr float kMostUplift = 0.55F;
  const float hidden = kHidden[stage] * std::min(node.hills(), kMostUplift);
  if (stage > 0) return capped(node.height + hidden);
  return node.ground() + (node.wet() ? 0 : hidden);
}

}  // namespace brownian::continents
