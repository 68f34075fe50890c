#include "render/landscape/appearance.hpp"

namespace brownian {

vec3 stoneColourOf(Biome biome) {
  constexpr float kPaleness = 0.7F;
  const cover::Paints paints = cover::paintsOf(biome);
  return glm::mix(paints.rock, paints.paleRock, kPaleness);
}

}  // namespace brownian
