#include "render/landscape/appearance.hpp"

namespace brownian {

vec3 stoneColourOf(Biome biome) {
  constexpr float kPaleness = 0.7F;
  const cover::Paints paints = cover::paintsOf(biome);
  return glm::mix(paints.rock, paints.paleRock, kPaleness);
}

gl::Uniforms paintUniforms(Biome biome) {
  const cover::Paints paints = cover::paintsOf(biome);
  return {{"paints.meadow", paints.meadow},
          {"paints.forest", paints.forest},
          {"paints.litter", paints.litter},
          {"paints.heath", paints.heath},
          {"paints.rock", paints.rock},
          {"paints.paleRock", paints.paleRock},
          {"paints.sand", paints.sand},
          {"paints.deepWater", paints.deepWater},
          {"paints.shallowWater", paints.shallowWater},
          {"paints.strata", paints.strata}};
}

}  // namespace brownian
