#include "models/sketch/geology.hpp"

#include "core/math/portable_math.hpp"
#include "core/system/parallel.hpp"

namespace brownian::sketch {

namespace {

GuideMaps coarseGuides(const Drawing& drawing, std::uint64_t seed, float side) {
  constexpr float kFinestCell = 130, kMostCells = 200;
  const float cell = std::max(kFinestCell, (side + 2 * Geology::kMargin) / kMostCells);
  return {drawing,
          seed,
          cell,
          {ivec2(-nearest(Geology::kMargin / cell)), ivec2(nearest((side + Geology::kMargin) / cell) + 1)}};
}

}  // namespace

Geology::Geology(std::uint64_t ofSeed, const Rules& ofLandform, float ofSide, Drawing ofFeatures)
    : seed(ofSeed),
      side(ofSide),
      drawing(std::move(ofFeatures)),
      guides(coarseGuides(drawing, seed, side)),
      landforms(ofLandform, drawing, guides, seed),
      rules(landforms.own()),
      cell_(std::max(600.0F, 1.5F * rules.nodeSpacing)),
      size_(static_cast<int>((side + 2 * kMargin) / cell_) + 2) {
  constexpr double kLeastTurn = 0.06, kMostTurn = 0.17;  // so that trunk rivers cut across the folds at a slant
  const vec2 random = noise(streams::kSketchBearings).uniform({0, 0});
  strike = portable::unitVector(random.x);
  downhill = portable::unitVector(random.x + kLeastTurn + (kMostTurn - kLeastTurn) * random.y);
  layFolds();
  if (!hasCoast()) routeTrunk();
  layUplift();
  if (!drawing.isBlank) moveBasins();
}

void Geology::moveBasins() {
  constexpr float kMountainFoot = 0.25F;
  forEach(basins_.rect(), [&](ivec2 p) {
    const vec2 place = placeOf(p);
    const float natural = rules.basins > 0 ? basins_[p] * landforms.at(place)(&Rules::basins) / rules.basins : 0;
    basins_[p] = std::max(std::min(natural, 1.0F), guides.at(guides.lowland, place)) *
                 (1 - glm::smoothstep(0.0F, kMountainFoot, guides.at(guides.mountain, place)));
  });
}

template <class NoiseAt, class Shape>
Grid<float> Geology::fieldOf(NoiseAt noiseAt, Shape shape) const {
  Grid<float> values = tabulateInRows(size_, noiseAt);
  const Rect map{ivec2(nearest(kMargin / cell_)), ivec2(nearest((kMargin + side) / cell_) + 1)};
  float sum = 0;
  forEach(map, [&](ivec2 p) { sum += values[p]; });
  for (float& value : values.all()) value = shape(value - sum / static_cast<float>(map.area()));
  return values;
}

void Geology::layFolds() {
  constexpr float kBendLength = 3.5F, kBend = 0.6F;   // in widths of a fold
  constexpr float kArcLength = 130000, kArc = 14000;  // of whole ranges
  const Noise folding = noise(streams::kSketchFolding);
  // Places along and across the strike, in folds.
  const Grid<vec2> inFolds = tabulateInRows(size_, [&](ivec2 p) {
    vec2 place = placeOf(p);
    place += kBend * rules.foldWidth * folding.vectorAt(place / (kBendLength * rules.foldWidth), 2) +
             kArc * folding.vectorAt(place / kArcLength + 9.0F);
    return vec2(glm::dot(place, strike) / rules.foldLength, glm::dot(place, perpendicular(strike)) / rules.foldWidth);
  });

  const Noise beds = noise(streams::kSketchHardness);
  hardness_ = fieldOf([&](ivec2 p) { return beds.at(inFolds[p], 2); },
                      [&](float value) { return roughExp(rules.hardnessContrast * value); });

  constexpr vec2 kBasinSize(1.7F, 2.4F), kDipSize(1, 3);            // in folds
  constexpr float kBayLength = 4000, kBays = 0.12F, kFront = 0.3F;  // the last two in units of the noise
  const Noise basins = noise(streams::kSketchBasins), dip = noise(streams::kSketchDip);
  basins_ = fieldOf(
      [&](ivec2 p) {
        return basins.at(inFolds[p] / kBasinSize) + kBays * basins.at(placeOf(p) / kBayLength + 7.0F, 2);
      },
      [&](float value) { return rules.basins == 0 ? 0 : glm::smoothstep(0.0F, kFront, value + rules.basins - 1); });
  dip_ = tabulateInRows(
      size_, [&](ivec2 p) { return rules.dip * std::clamp(2 * dip.at(inFolds[p] / kDipSize), -1.0F, 1.0F); });

  constexpr float kSpacingPatch = 11000;
  const Noise spacing = noise(streams::kSketchSpacing);
  valleySpacing_ = fieldOf([&](ivec2 p) { return spacing.at(placeOf(p) / kSpacingPatch, 2); },
                           [&](float value) { return roughExp(rules.spacingContrast * value); });
}

void Geology::routeTrunk() {
  constexpr float kLongestBend = 0.6F, kFurthestOffCentre = 0.25F;          // of the map's side
  constexpr float kBendRatio = 2.7F, kShortestBend = 9000, kSwing = 0.29F;  // the last per the length of a bend
  const Noise bends = noise(streams::kSketchTrunk);
  const auto across = [&](vec2 place) {
    float length = kLongestBend * side;
    for (int octave = 0; octave < 2 || length > kShortestBend; ++octave) {
      place += kSwing * length * bends.vectorAt(place / length + static_cast<float>(5 * octave));
      length /= kBendRatio;
    }
    return glm::dot(place, perpendicular(downhill));
  };
  const float offCentre = kFurthestOffCentre * side * (2 * noise(streams::kSketchBearings).uniform({1, 0}).x - 1);
  const float onCourse = across(side / 2 + perpendicular(downhill) * offCentre);
  offTrunk_ = tabulateInRows(size_, [&](ivec2 p) { return across(placeOf(p)) - onCourse; });
}

void Geology::layUplift() {
  constexpr float kMassif = 19000, kRegion = 90000, kRegionalWeight = 2;
  const Noise uplift = noise(streams::kSketchUplift);
  uplift_ = fieldOf(
      [&](ivec2 p) {
        return uplift.at(placeOf(p) / kMassif) + kRegionalWeight * uplift.at(placeOf(p) / kRegion + 9.0F);
      },
      [&](float value) { return roughExp(rules.upliftContrast * value); });
}

float Geology::flankGainAt(vec2 place) const {
  constexpr float kWidest = 18000;
  if (hasCoast()) return 1;
  const float outward = glm::smoothstep(0.0F, std::min(side / 3, kWidest), abs(valueAt(offTrunk_, place)));
  return roughExp(rules.flankGain * (2 * outward - 1));
}

float Geology::trunkWeightAt(vec2 place) const {
  constexpr float kHalfWidth = 1800;
  if (hasCoast()) return 0;
  return 1 - glm::smoothstep(0.0F, kHalfWidth, abs(valueAt(offTrunk_, place)));
}

bool Geology::isOutlet(vec2 place) const {
  constexpr float kLeastCosine = 0.75F;
  // Further than this from the trunk river, water also leaves by the other sides.
  constexpr float kLargestCatchment = 40000;
  const float cosine = glm::dot(glm::normalize(place - side / 2), downhill);
  if (cosine > (trunkWeightAt(place) > 0 ? 0 : kLeastCosine)) return true;
  return abs(valueAt(offTrunk_, place)) > kLargestCatchment &&
         noise(streams::kSketchUplift).at(place / kLargestCatchment + 50.0F) > 0;
}

}  // namespace brownian::sketch
