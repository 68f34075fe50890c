#include "render/landscape/appearance.hpp"

#include <glm/gtc/color_space.hpp>
#include <glm/gtc/noise.hpp>

#include "core/palette.hpp"
#include "scene/camera.hpp"

namespace brownian {
namespace {

struct Paints {
  uint lowland, forest, upland, rock, paleRock, sand, deepWater, shallowWater;  ///< sRGB
  float treeLine;                                                               ///< as a share of the height range
  float trees;
  float strata;
  float cliff = 0.2F;  ///< 1 - cos of the slope at which rock shows
};

const std::map<Biome, Paints> kBiomes{
    {Biome::Alpine,
     {0x55622f, 0x222f1d, 0x6a6640, 0x403f41, 0x726e6a, 0x857e70, 0x082530, 0x226a68, 0.36F, 0.66F, 0.25F}},
    {Biome::Highland,
     {0x4e5830, 0x283322, 0x5f5034, 0x3c3a39, 0x605c56, 0x857c66, 0x0c202c, 0x2f5558, 0.28F, 0.36F, 0.15F}},
    {Biome::Tropical,
     {0x4a6230, 0x1c361c, 0x44582e, 0x3e3a35, 0x686055, 0xc4b896, 0x042850, 0x1c9a98, 1.1F, 0.75F, 0.1F, 0.42F}},
    {Biome::Desert, {0x94754f, 0x4f4a2e, 0x8d6545, 0x5f3c2c, 0x8f6a50, 0xa58c66, 0x123a40, 0x4a8f78, 0.5F, 0.12F, 1}},
    {Biome::Arctic, {0x6c6a5c, 0x4a4c44, 0x66645f, 0x393b42, 0x62646a, 0x67676a, 0x061a2c, 0x2d6f88, 0.1F, 0.1F, 0.3F}},
    {Biome::Volcanic,
     {0x4f6a2c, 0x3a5526, 0x48403c, 0x322f30, 0x685044, 0x252426, 0x071c28, 0x1f5a60, 0.25F, 0.4F, 0.4F}},
};

vec3 linearOf(uint rgb) { return glm::convertSRGBToLinear(vec3(rgb >> 16, (rgb >> 8) & 255, rgb & 255) / 255.0F); }

float fractalNoise(vec2 uv, float shift) {
  float sum = 0;
  for (int octave = 0; octave < 6; ++octave) {
    const auto period = static_cast<float>(3 << octave);
    sum += glm::perlin(uv * period + shift, vec2(period)) * std::pow(0.74F, static_cast<float>(octave));
  }
  return sum;
}

}  // namespace

gl::Uniforms lightOf(const Light& light) {
  const vec3 sun = directionOf(light.sunAzimuth, light.sunElevation);
  // Rayleigh scattering takes blue from a low sun, whose light crosses more air.
  const vec3 transmitted = glm::exp(-vec3(0.05F, 0.115F, 0.26F) / (sun.y + 0.07F));
  const float day = glm::smoothstep(-0.05F, 0.4F, sun.y);
  return {{"sun", sun},
          {"sunLight", transmitted * 3.4F},
          {"zenith", glm::mix(vec3(0.04F, 0.075F, 0.2F), vec3(0.055F, 0.165F, 0.5F), day)},
          {"horizon", glm::mix(vec3(0.42F, 0.3F, 0.3F), vec3(0.47F, 0.6F, 0.8F), day)},
          {"cloudCover", static_cast<float>(light.clouds)},
          {"exposure", 0.74F * std::exp2(static_cast<float>(light.exposure))}};
}

gl::Uniforms biomeOf(const Look& look) {
  const Paints& biome = kBiomes.at(look.biome == Biome::Palette ? Biome::Alpine : look.biome);
  return {{"lowland", linearOf(biome.lowland)},
          {"forest", linearOf(biome.forest)},
          {"upland", linearOf(biome.upland)},
          {"rock", linearOf(biome.rock)},
          {"paleRock", linearOf(biome.paleRock)},
          {"sand", linearOf(biome.sand)},
          {"deepWater", linearOf(biome.deepWater)},
          {"shallowWater", linearOf(biome.shallowWater)},
          {"treeLine", biome.treeLine},
          {"trees", biome.trees},
          {"strata", biome.strata},
          {"cliff", biome.cliff},
          {"snowLine", static_cast<float>(look.snowLine)}};
}

gl::Texture makeNoise(gl::Device& device) {
  constexpr int kSide = 256;
  static const Grid<Pixel> texels = [] {
    const Grid<float> value =
        tabulate(ivec2(kSide), [](ivec2 p) { return fractalNoise(vec2(p) / float{kSide}, 0.37F); });
    const auto at = [&](ivec2 p) { return value[p & (kSide - 1)]; };
    return tabulate(ivec2(kSide), [&](ivec2 p) {
      const vec2 gradient(at(p + ivec2(1, 0)) - at(p - ivec2(1, 0)), at(p + ivec2(0, 1)) - at(p - ivec2(0, 1)));
      const vec4 signedTexel(0.42F * at(p), 0.75F * gradient, 0.42F * at(ivec2(p.y + 101, 57 - p.x)));
      return Pixel(glm::clamp(signedTexel + 0.5F, 0.0F, 1.0F) * 255.0F + 0.5F);
    });
  }();
  gl::Texture noise(device, "noise", gl::kByte4, texels);
  noise.repeat();
  noise.makeMipmaps();
  return noise;
}

}  // namespace brownian
