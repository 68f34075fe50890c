#include "render/landscape/appearance.hpp"

#include <glm/gtc/color_space.hpp>

namespace brownian {
namespace {

struct Paints {
  uint meadow, forest, litter, heath, rock, paleRock, sand, deepWater, shallowWater;  ///< sRGB
  float strata;
};

const std::map<Biome, Paints> kPaints{
    {Biome::Alpine, {0x55622f, 0x2a3820, 0x44382a, 0x6a6640, 0x403f41, 0x726e6a, 0x857e70, 0x082530, 0x226a68, 0.25F}},
    {Biome::Highland,
     {0x4e5830, 0x2c3822, 0x463828, 0x5f5034, 0x3c3a39, 0x605c56, 0x857c66, 0x0c202c, 0x2f5558, 0.15F}},
    {Biome::Tropical, {0x4a6230, 0x243c1c, 0x3e3022, 0x44582e, 0x3e3a35, 0x686055, 0xc4b896, 0x042850, 0x1c9a98, 0.1F}},
    {Biome::Desert, {0x94754f, 0x6c5c3e, 0x86694a, 0x8d6545, 0x5f3c2c, 0x8f6a50, 0xa58c66, 0x123a40, 0x4a8f78, 1}},
    {Biome::Arctic, {0x6c6a5c, 0x4a4c44, 0x54504a, 0x66645f, 0x393b42, 0x62646a, 0x67676a, 0x061a2c, 0x2d6f88, 0.3F}},
    {Biome::Volcanic, {0x4f6a2c, 0x324a22, 0x302822, 0x48403c, 0x322f30, 0x685044, 0x252426, 0x071c28, 0x1f5a60, 0.4F}},
};

const Paints& paintsFor(Biome biome) { return kPaints.at(biome == Biome::Palette ? Biome::Alpine : biome); }

}  // namespace

vec3 linearOf(uint rgb) { return glm::convertSRGBToLinear(vec3(rgb >> 16, (rgb >> 8) & 255, rgb & 255) / 255.0F); }

vec3 stoneColourOf(Biome biome) {
  constexpr float kPaleness = 0.7F;
  return glm::mix(linearOf(paintsFor(biome).rock), linearOf(paintsFor(biome).paleRock), kPaleness);
}

gl::Uniforms paintsOf(Biome biome) {
  const Paints& paints = paintsFor(biome);
  return {{"paints.meadow", linearOf(paints.meadow)},
          {"paints.forest", linearOf(paints.forest)},
          {"paints.litter", linearOf(paints.litter)},
          {"paints.heath", linearOf(paints.heath)},
          {"paints.rock", linearOf(paints.rock)},
          {"paints.paleRock", linearOf(paints.paleRock)},
          {"paints.sand", linearOf(paints.sand)},
          {"paints.deepWater", linearOf(paints.deepWater)},
          {"paints.shallowWater", linearOf(paints.shallowWater)},
          {"paints.strata", paints.strata}};
}

}  // namespace brownian
