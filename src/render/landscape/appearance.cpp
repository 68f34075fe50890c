#include "render/landscape/appearance.hpp"

namespace brownian {

vec3 meanAlbedoOf(const Look& look, const FieldLayout& layout) {
  constexpr vec3 kGreenLand{0.13F, 0.14F, 0.08F};
  constexpr float kGreen = 0.5F, kBare = 0.95F;
  if (!look.hasClimate()) return kGreenLand;
  const float dryness = cover::lowlandDrynessOf(cover::asPair(cover::conditionsOf(look, layout)));
  return glm::mix(kGreenLand, cover::paintsOf(look, layout).sand, glm::smoothstep(kGreen, kBare, dryness));
}

}  // namespace brownian
