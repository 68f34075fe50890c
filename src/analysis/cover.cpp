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
  constexpr double kTreeLineTemperature = 0.5;  // the year's mean, in °C
  // Snow lasts the year at this mean with this rain, and needs so much more cold for each halving of the rain.
  constexpr double kSnowTemperature = -4.5, kSnowRain = 1500, kPerHalving = 1.5;
  const double relief = kRelief * conditions.heightScale;
  const auto heightOf = [&](double temperature) {
    return (conditions.temperature - temperature) / kLapseRate * conditions.heightScale;
  };
  const double snow = look.snowAltitude.value_or(
      heightOf(kSnowTemperature - kPerHalving * std::log2(kSnowRain / std::max(conditions.rain, 10.0))));
  const auto tropical = tropicalWeightOf(conditions) * (1 - lowlandDrynessOf(conditions));
  return {
      .treeLine = static_cast<float>(look.treeLine.value_or(std::min(heightOf(kTreeLineTemperature), snow)) / relief),
      .snowLine = static_cast<float>(snow / relief),
      .trees = mix(0.68F, 0.85F, tropical),
      .sward = {1, 0.85F},
      .cliff = mix(0.22F, 0.42F, tropical),
      .physical = 1,
      .temperature = static_cast<float>(conditions.temperature),
      .cooling = static_cast<float>(kLapseRate * kRelief),
      .rain = static_cast<float>(conditions.rain)};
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

float lowlandDrynessOf(const NativeClimate& conditions) {
  constexpr double kLowland = 500;
  return drynessOf(static_cast<float>(conditions.temperature - kLapseRate * kLowland),
                   static_cast<float>(conditions.rain));
}

float tropicalWeightOf(const NativeClimate& conditions) {
  constexpr double kTemperate = 15, kTropical = 24;
  return static_cast<float>(glm::smoothstep(kTemperate, kTropical, conditions.temperature));
}

Biome floraBiomeOf(const Look& look, const FieldLayout& layout) {
  constexpr float kGrassland = 0.4F, kDesert = 0.7F, kBarren = 0.93F;
  constexpr double kFrostFree = 19;
  if (!look.hasClimate()) return look.biome;
  const NativeClimate conditions = conditionsOf(look, layout);
  const float dryness = lowlandDrynessOf(conditions);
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
