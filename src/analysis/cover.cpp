#include "analysis/cover.hpp"

#include "core/invariant.hpp"

namespace brownian::cover {
namespace {

Climate climateOf(Biome biome) {
  switch (biome) {
    case Biome::Highland: return {.treeLine = 0.28F, .trees = 0.36F, .sward = {1, 1}, .cliff = 0.2F};
    case Biome::Tropical: return {.treeLine = 1.1F, .trees = 0.75F, .sward = {1, 1}, .cliff = 0.42F};
    case Biome::Desert: return {.treeLine = 0.5F, .trees = 0.12F, .sward = {0.1F, 0.04F}, .cliff = 0.2F};
    case Biome::Arctic: return {.treeLine = 0.1F, .trees = 0.1F, .sward = {0.4F, 0.15F}, .cliff = 0.2F};
    case Biome::Volcanic: return {.treeLine = 0.25F, .trees = 0.4F, .sward = {0.9F, 0.05F}, .cliff = 0.2F};
    default: return {.treeLine = 0.36F, .trees = 0.66F, .sward = {1, 0.85F}, .cliff = 0.2F};
  }
}

constexpr double kRelief = 2400;  ///< of the mountains that the rules of cover are tuned for
constexpr double kLapseRate = NativeClimate::kLapseRate;

Climate physicalClimateOf(const Look& look, const NativeClimate& conditions) {
  return climateUnder({.sward = {1, 0.85F}, .physical = 1, .cooling = static_cast<float>(kLapseRate * kRelief)},
                      asPair(conditions), chosenLinesOf(look, conditions));
}

}  // namespace

NativeClimate conditionsOf(const Look& look, const FieldLayout& layout) {
  NativeClimate conditions = layout.climate;
  if (look.biome == Biome::Temperate) conditions = {10, 850};
  if (look.biome == Biome::Grassland) conditions = {13, 420};
  if (look.biome == Biome::Ice) conditions = {-16, 400};
  if (look.biome == Biome::Barren) conditions = {22, 20};
  if (look.temperature) conditions = {*look.temperature, conditions.rain};
  conditions.rain = look.rain.value_or(conditions.rain);
  return conditions;
}

vec2 chosenLinesOf(const Look& look, const NativeClimate& conditions) {
  const auto lineOf = [&](const std::optional<double>& metres) {
    return metres ? *metres / (kRelief * conditions.heightScale) : AUTOMATIC_LINE;
  };
  return {lineOf(look.treeLine), lineOf(look.snowAltitude)};
}

Biome floraBiomeOf(const Look& look, const FieldLayout& layout) {
  constexpr float kGrassland = 0.4F, kDesert = 0.7F, kBarren = 0.93F;
  constexpr double kFrostFree = 19;
  if (!look.hasClimate()) return look.biome;
  const NativeClimate conditions = conditionsOf(look, layout);
  const float dryness = lowlandDrynessOf(asPair(conditions));
  if (dryness > kBarren) return Biome::Barren;
  if (conditions.temperature > kFrostFree) return dryness > kDesert ? Biome::Desert : Biome::Tropical;
  return dryness > kGrassland ? Biome::Grassland : Biome::Temperate;
}

dvec2 siteRangeOf(const Look& look, const FieldLayout& layout, dvec2 range, double exaggeration) {
  return look.hasClimate() ? dvec2(0, kRelief * conditionsOf(look, layout).heightScale * exaggeration) : range;
}

Climate climateOf(const Look& look, const FieldLayout& layout, dvec2 range, std::optional<double> seaLevel,
                  double exaggeration) {
  INVARIANT(range.y > range.x);
  Climate climate = look.hasClimate() ? physicalClimateOf(look, conditionsOf(look, layout)) : climateOf(look.biome);
  if (!look.hasClimate()) climate.snowLine = static_cast<float>(look.snowLine);
  range = siteRangeOf(look, layout, range, exaggeration);
  climate.base = static_cast<float>(range.x);
  climate.relief = static_cast<float>(range.y - range.x);
  climate.seaLevel = seaLevel ? static_cast<float>((*seaLevel - range.x) / (range.y - range.x)) : NO_GROUND;
  return climate;
}

}  // namespace brownian::cover
