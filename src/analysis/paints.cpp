#include "analysis/paints.hpp"

#include <glm/gtc/color_space.hpp>
#include <map>

#include "analysis/map_colours.hpp"

namespace brownian::cover {
namespace {

struct Swatches {
  uint meadow, forest, litter, heath, rock, paleRock, sand, deepWater, shallowWater;  ///< sRGB
  float strata;
};

const std::map<Biome, Swatches> kSwatches{
    {Biome::Alpine, {0x55622f, 0x2a3820, 0x44382a, 0x6a6640, 0x403f41, 0x726e6a, 0x857e70, 0x082530, 0x226a68, 0.25F}},
    {Biome::Highland,
     {0x4e5830, 0x2c3822, 0x463828, 0x5f5034, 0x3c3a39, 0x605c56, 0x857c66, 0x0c202c, 0x2f5558, 0.15F}},
    {Biome::Tropical, {0x4a6230, 0x243c1c, 0x3e3022, 0x44582e, 0x3e3a35, 0x686055, 0xc4b896, 0x042850, 0x1c9a98, 0.1F}},
    {Biome::Desert, {0x94754f, 0x6c5c3e, 0x86694a, 0x8d6545, 0x5f3c2c, 0x8f6a50, 0xa58c66, 0x123a40, 0x4a8f78, 1}},
    {Biome::Arctic, {0x6c6a5c, 0x4a4c44, 0x54504a, 0x66645f, 0x393b42, 0x62646a, 0x67676a, 0x061a2c, 0x2d6f88, 0.3F}},
    {Biome::Volcanic, {0x4f6a2c, 0x324a22, 0x302822, 0x48403c, 0x322f30, 0x685044, 0x252426, 0x071c28, 0x1f5a60, 0.4F}},
    {Biome::Temperate,
     {0x58653a, 0x2f3d26, 0x44382a, 0x686445, 0x48474a, 0x7c7872, 0x857e70, 0x082530, 0x226a68, 0.25F}},
    {Biome::Barren, {0x94754f, 0x50522f, 0x6f5a40, 0x8d6545, 0x5c4536, 0x8a6c57, 0xb58a60, 0x123a40, 0x4a8f78, 1}},
};

}  // namespace

vec3 linearOf(uint rgb) { return glm::convertSRGBToLinear(vec3(rgb >> 16, (rgb >> 8) & 255, rgb & 255) / 255.0F); }

Paints paintsOf(Biome biome) {
  constexpr uint kStraw = 0x877d50, kSoil = 0x87705a;
  const Swatches& s = kSwatches.at(kSwatches.contains(biome) ? biome : Biome::Alpine);
  return {linearOf(s.meadow),       linearOf(s.forest),   linearOf(s.litter), linearOf(s.heath),
          linearOf(s.rock),         linearOf(s.paleRock), linearOf(s.sand),   linearOf(s.deepWater),
          linearOf(s.shallowWater), linearOf(kStraw),     linearOf(kSoil),    s.strata};
}

ZonePaints zonePaintsOf(const Look& look) {
  if (look.hasClimate()) return {paintsOf(Biome::Temperate), paintsOf(Biome::Tropical), paintsOf(Biome::Barren)};
  const Paints everywhere = paintsOf(look.biome);
  return {everywhere, everywhere, everywhere};
}

Paints paintsOf(const Look& look, const FieldLayout& layout) {
  return look.hasClimate() ? paintsUnder(zonePaintsOf(look), asPair(conditionsOf(look, layout))) : paintsOf(look.biome);
}

WaterTint waterTintOf(const Paints& paints, float depth) {
  constexpr float kBedFades = 1.5F, kDeepens = 14;  // metres of water
  return {mix(paints.deepWater, paints.shallowWater, std::exp(-depth / kDeepens)), std::exp(-depth / kBedFades)};
}

Painter::Painter(const Land& land, const Look& look) : paints(paintsOf(look, land.layout)) {
  if (look.biome != Biome::Palette) return;
  palette_ = Palette::parse(look.palette);
  hinge_ = map_colours::relativeHingeOf(look, *palette_, land.layout, land.range, land.seaLevel);
}

FLATTENED Pixel Painter::paint(const Climate& climate, const GroundSample& ground, float depth) const {
  if (palette_) return toPixel(palette_->colour(map_colours::palettePosition(ground.site.height, {0, 1}, hinge_)));
  const WaterTint water = waterTintOf(paints, depth);
  const vec3 albedo = mix(water.colour, biomeAlbedo(climate, ground.cover, ground.site, ground.grain), water.clarity);
  return toPixel(glm::convertLinearToSRGB(glm::clamp(albedo, 0.0F, 1.0F)));
}

Grid<Pixel> paintLand(const Land& land, const Look& look, const Rect& piece, ivec2 size, const Progress& progress) {
  constexpr int kBandRows = 256;
  const Painter painter(land, look);
  const dvec2 step = dvec2(piece.size() - 1) / dvec2(size);
  const auto placeOf = [&](ivec2 p) {
    return dvec2(land.origin.value_or(ivec2(0)) + piece.low) + (dvec2(p) + 0.5) * step;
  };
  Grid<Pixel> picture(size);
  const auto paint = [&](ivec2 p, dvec2 place, const GroundSample& ground, const GroundSampler& sampler) {
    if (p.x == 0) progress("Painting", static_cast<double>(p.y) / size.y);
    const double underSea = land.seaLevel ? *land.seaLevel - sampler.heightAt(place) : 0;
    picture[p] =
        painter.paint(sampler.climate(), ground, static_cast<float>(std::max(underSea, sampler.waterAt(place))));
  };
  for (const Rect& band : cut(picture.rect(), {size.x, kBandRows}))
    forEachGround(land, look, band, step.x * land.layout.spacing.x, placeOf, paint);
  return picture;
}

}  // namespace brownian::cover
