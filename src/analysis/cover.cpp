#include "analysis/cover.hpp"

#include "core/invariant.hpp"

namespace brownian::cover {
namespace {

Climate climateOf(Biome biome) {
  switch (biome) {
    case Biome::Highland: return {.treeLine = 0.28F, .trees = 0.36F, .cliff = 0.2F, .sward = {1, 1}};
    case Biome::Tropical: return {.treeLine = 1.1F, .trees = 0.75F, .cliff = 0.42F, .sward = {1, 1}};
    case Biome::Desert: return {.treeLine = 0.5F, .trees = 0.12F, .cliff = 0.2F, .sward = {0.1F, 0.04F}};
    case Biome::Arctic: return {.treeLine = 0.1F, .trees = 0.1F, .cliff = 0.2F, .sward = {0.4F, 0.15F}};
    case Biome::Volcanic: return {.treeLine = 0.25F, .trees = 0.4F, .cliff = 0.2F, .sward = {0.9F, 0.05F}};
    case Biome::Alpine:
    case Biome::Palette: break;
  }
  return {.treeLine = 0.36F, .trees = 0.66F, .cliff = 0.2F, .sward = {1, 0.85F}};
}

}  // namespace

Climate climateOf(const Look& look, dvec2 range, std::optional<double> seaLevel) {
  INVARIANT(range.y > range.x);
  Climate climate = climateOf(look.biome);
  climate.seaLevel = seaLevel ? static_cast<float>((*seaLevel - range.x) / (range.y - range.x)) : NO_GROUND;
  climate.snowLine = static_cast<float>(look.snowLine);
  return climate;
}

}  // namespace brownian::cover
