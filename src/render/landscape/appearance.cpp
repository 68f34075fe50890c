#include "render/landscape/appearance.hpp"

#include <glm/gtc/color_space.hpp>
#include <glm/gtc/noise.hpp>

#include "core/palette.hpp"
#include "render/camera.hpp"

namespace brownian {
namespace {

struct Biome {
  uint lowland, forest, upland, rock, paleRock, sand, deepWater, shallowWater;  ///< sRGB
  float treeLine;                                                               ///< as a share of the height range
  float trees;
  float strata;
};

const std::map<std::string, Biome> kBiomes{
    {"alpine", {0x5c7034, 0x22391f, 0x78773f, 0x57524e, 0x8a8176, 0x9a8f78, 0x08303f, 0x2a8583, 0.36F, 0.62F, 0.25F}},
    {"highland", {0x62703a, 0x33432a, 0x82693f, 0x514d4a, 0x7d776d, 0x857c66, 0x0c202c, 0x2f5558, 0.28F, 0.36F, 0.15F}},
    {"tropical", {0x588034, 0x1e4a20, 0x487033, 0x554c42, 0x837562, 0xe0d2a8, 0x04305e, 0x22c0b8, 0.75F, 0.75F, 0.1F}},
    {"desert", {0xc2935e, 0x77693f, 0xb67c4c, 0x7f3f27, 0xbf7f52, 0xd0ab76, 0x123a40, 0x4a8f78, 0.5F, 0.12F, 1}},
    {"arctic", {0x6c6a5c, 0x4a4c44, 0x66645f, 0x393b42, 0x62646a, 0x67676a, 0x061a2c, 0x2d6f88, 0.1F, 0.1F, 0.3F}},
    {"volcanic", {0x4f6a2c, 0x3a5526, 0x3c3532, 0x262324, 0x5a4238, 0x252426, 0x071c28, 0x1f5a60, 0.25F, 0.4F, 0.4F}},
};

vec3 linearOf(uint rgb) { return glm::convertSRGBToLinear(vec3(rgb >> 16, (rgb >> 8) & 255, rgb & 255) / 255.0F); }

float fractalNoise(vec2 uv, float shift) {
  float sum = 0;
  for (int octave = 0; octave < 5; ++octave) {
    const auto period = static_cast<float>(4 << octave);
    sum += glm::perlin(uv * period + shift, vec2(period)) * std::pow(0.62F, static_cast<float>(octave));
  }
  return sum;
}

}  // namespace

gl::Uniforms lightOf(const Settings& look) {
  const vec3 sun = directionOf(look.real("sun-azimuth"), look.real("sun-elevation"));
  // Rayleigh scattering takes blue from a low sun, whose light crosses more air.
  const vec3 transmitted = glm::exp(-vec3(0.05F, 0.115F, 0.26F) / (sun.y + 0.07F));
  const float day = glm::smoothstep(-0.05F, 0.4F, sun.y);
  return {{"sun", sun},
          {"sunLight", transmitted * 3.4F},
          {"zenith", glm::mix(vec3(0.04F, 0.075F, 0.2F), vec3(0.055F, 0.165F, 0.5F), day)},
          {"horizon", glm::mix(vec3(0.42F, 0.3F, 0.3F), vec3(0.47F, 0.6F, 0.8F), day)},
          {"cloudCover", static_cast<float>(look.real("clouds"))},
          {"exposure", 0.78F * std::exp2(static_cast<float>(look.real("exposure")))}};
}

gl::Uniforms biomeOf(const Settings& look) {
  const Biome& biome = kBiomes.at(look.text("biome") == "palette" ? "alpine" : look.text("biome"));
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
          {"snowLine", static_cast<float>(look.real("snow-line"))}};
}

gl::Texture makeNoise(gl::Device& device) {
  constexpr int kSide = 256;
  static const Grid<Pixel> texels = [] {
    const Grid<float> value =
        tabulate(ivec2(kSide), [](ivec2 p) { return fractalNoise(vec2(p) / float{kSide}, 0.37F); });
    const auto at = [&](ivec2 p) { return value[p & (kSide - 1)]; };
    return tabulate(ivec2(kSide), [&](ivec2 p) {
      const vec2 gradient(at(p + ivec2(1, 0)) - at(p - ivec2(1, 0)), at(p + ivec2(0, 1)) - at(p - ivec2(0, 1)));
      const vec4 signedTexel(0.5F * at(p), 1.4F * gradient, 0.5F * at(ivec2(p.y + 101, 57 - p.x)));
      return Pixel(glm::clamp(signedTexel + 0.5F, 0.0F, 1.0F) * 255.0F + 0.5F);
    });
  }();
  gl::Texture noise(device, "noise", gl::kByte4, texels);
  noise.repeat();
  noise.makeMipmaps();
  return noise;
}

}  // namespace brownian
