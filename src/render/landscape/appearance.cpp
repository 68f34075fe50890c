#include "render/landscape/appearance.hpp"

#include <glm/gtc/color_space.hpp>

#include "scene/camera.hpp"

namespace brownian {
namespace {

struct Paints {
  uint meadow, forest, heath, rock, paleRock, sand, deepWater, shallowWater;  ///< sRGB
  float strata;
};

const std::map<Biome, Paints> kPaints{
    {Biome::Alpine, {0x55622f, 0x222f1d, 0x6a6640, 0x403f41, 0x726e6a, 0x857e70, 0x082530, 0x226a68, 0.25F}},
    {Biome::Highland, {0x4e5830, 0x283322, 0x5f5034, 0x3c3a39, 0x605c56, 0x857c66, 0x0c202c, 0x2f5558, 0.15F}},
    {Biome::Tropical, {0x4a6230, 0x1c361c, 0x44582e, 0x3e3a35, 0x686055, 0xc4b896, 0x042850, 0x1c9a98, 0.1F}},
    {Biome::Desert, {0x94754f, 0x4f4a2e, 0x8d6545, 0x5f3c2c, 0x8f6a50, 0xa58c66, 0x123a40, 0x4a8f78, 1}},
    {Biome::Arctic, {0x6c6a5c, 0x4a4c44, 0x66645f, 0x393b42, 0x62646a, 0x67676a, 0x061a2c, 0x2d6f88, 0.3F}},
    {Biome::Volcanic, {0x4f6a2c, 0x3a5526, 0x48403c, 0x322f30, 0x685044, 0x252426, 0x071c28, 0x1f5a60, 0.4F}},
};

vec3 linearOf(uint rgb) { return glm::convertSRGBToLinear(vec3(rgb >> 16, (rgb >> 8) & 255, rgb & 255) / 255.0F); }

}  // namespace

gl::Uniforms daylightOf(const Light& light) {
  // Rayleigh scattering takes blue from a low sun, whose light crosses more air.
  constexpr vec3 kOpticalDepth{0.05F, 0.115F, 0.26F};  // straight up
  constexpr float kCurvature = 0.07F;                  // keeps the path finite at the horizon
  constexpr float kSunBrightness = 3.4F;
  constexpr vec2 kDuskToDay{-0.05F, 0.4F};  // sines of the sun's elevation
  constexpr vec3 kDuskZenith{0.04F, 0.075F, 0.2F};
  constexpr vec3 kDayZenith{0.055F, 0.165F, 0.5F};
  constexpr vec3 kDuskHorizon{0.42F, 0.3F, 0.3F};
  constexpr vec3 kDayHorizon{0.47F, 0.6F, 0.8F};
  const vec3 sun = directionOf(light.sunAzimuth, light.sunElevation);
  const float day = glm::smoothstep(kDuskToDay.x, kDuskToDay.y, sun.y);
  return {{"sun", sun},
          {"sunLight", kSunBrightness * glm::exp(-kOpticalDepth / (sun.y + kCurvature))},
          {"zenith", glm::mix(kDuskZenith, kDayZenith, day)},
          {"horizon", glm::mix(kDuskHorizon, kDayHorizon, day)},
          {"cloudCover", static_cast<float>(light.clouds)}};
}

gl::Uniforms paintsOf(Biome biome) {
  const Paints& paints = kPaints.at(biome == Biome::Palette ? Biome::Alpine : biome);
  return {{"paints.meadow", linearOf(paints.meadow)},
          {"paints.forest", linearOf(paints.forest)},
          {"paints.heath", linearOf(paints.heath)},
          {"paints.rock", linearOf(paints.rock)},
          {"paints.paleRock", linearOf(paints.paleRock)},
          {"paints.sand", linearOf(paints.sand)},
          {"paints.deepWater", linearOf(paints.deepWater)},
          {"paints.shallowWater", linearOf(paints.shallowWater)},
          {"paints.strata", paints.strata}};
}

}  // namespace brownian
