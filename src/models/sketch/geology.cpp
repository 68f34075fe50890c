#include "models/sketch/geology.hpp"

#include "core/math/grid.hpp"
#include "core/math/portable_math.hpp"

namespace brownian::sketch {

Geology::Geology(std::uint64_t ofSeed, const Rules& ofLandform, float ofSide)
    : seed(ofSeed),
      rules(ofLandform),
      side(ofSide),
      hardness_(seed, streams::kSketchHardness),
      folding_(seed, streams::kSketchFolding),
      uplift_(seed, streams::kSketchUplift),
      trunk_(seed, streams::kSketchTrunk) {
  constexpr double kLeastTurn = 0.06, kMostTurn = 0.17;  // so that trunk rivers cut across the folds at a slant
  const vec2 random = noise(streams::kSketchBearings).uniform({0, 0});
  strike = portable::unitVector(random.x);
  downhill = portable::unitVector(random.x + kLeastTurn + (kMostTurn - kLeastTurn) * random.y);
  // A small map would otherwise often lie all in soft rock, and have none of the landform's heights.
  constexpr int kSamples = 16;
  forEach({ivec2(0), ivec2(kSamples)}, [&](ivec2 p) {
    const vec2 place = (vec2(p) + 0.5F) * (side / kSamples);
    means_ += vec2(hardnessNoise(place), upliftNoise(place)) / float{kSamples * kSamples};
  });
}

float Geology::hardnessNoise(vec2 place) const {
  constexpr float kBendLength = 3.5F, kBend = 0.6F;  // in widths of a fold
  place += kBend * rules.foldWidth * folding_.vectorAt(place / (kBendLength * rules.foldWidth), 2);
  const vec2 inFolds(glm::dot(place, strike) / rules.foldLength,
                     glm::dot(place, perpendicular(strike)) / rules.foldWidth);
  return hardness_.at(inFolds, 2);
}

float Geology::upliftNoise(vec2 place) const {
  constexpr float kMassif = 19000, kRegion = 90000, kRegionalWeight = 2;
  return uplift_.at(place / kMassif) + kRegionalWeight * uplift_.at(place / kRegion + 9.0F);
}

float Geology::hardnessAt(vec2 place) const {
  return roughExp(rules.hardnessContrast * (hardnessNoise(place) - means_.x));
}
float Geology::upliftAt(vec2 place) const { return roughExp(rules.upliftContrast * (upliftNoise(place) - means_.y)); }

float Geology::trunkWeightAt(vec2 place) const {
  constexpr float kBendLength = 14000, kBend = 4000, kHalfWidth = 1800;
  place -= side / 2;
  const float bend = std::min(kBend, side / 5) * trunk_.at({glm::dot(place, downhill) / kBendLength, 0}, 2);
  return 1 - glm::smoothstep(0.0F, kHalfWidth, abs(glm::dot(place, perpendicular(downhill)) - bend));
}

bool Geology::isOutlet(vec2 place) const {
  constexpr float kLeastCosine = 0.75F;
  constexpr float kLargestBasin =
      40000;  // further than this from the trunk river, water also leaves by the other sides
  const vec2 outward = place - side / 2;
  if (glm::dot(glm::normalize(outward), downhill) > kLeastCosine) return true;
  return abs(glm::dot(outward, perpendicular(downhill))) > kLargestBasin &&
         uplift_.at(place / kLargestBasin + 50.0F) > 0;
}

}  // namespace brownian::sketch
