#include "models/terrain/continents/noise.hpp"

namespace brownian::continents {

float noiseAt(uvec2 key, dvec2 place) {
  constexpr float kGain = 2.2F / Q15_ONE;
  const dvec2 turned(0.8 * place.x + 0.6 * place.y, 0.8 * place.y - 0.6 * place.x);
  const ivec2 cell = ivec2(turned) - ivec2(glm::lessThan(turned, dvec2(ivec2(turned))));  // floor() would be a call
  const vec2 part = turned - dvec2(cell);
  const vec2 weight = part * part * (3.0F - 2.0F * part);
  const auto row = [&](int dy) {
    const uvec2 rowKey = itemKey(key, cell.y + dy);
    const auto corner = [&](int dx) {
      const uint bits = draw(rowKey, cell.x + dx);
      const vec2 slopes = vec2(lowHalf(bits) - Q15_ONE, highHalf(bits) - Q15_ONE) * (part - vec2(dx, dy));
      return slopes.x + slopes.y;
    };
    return corner(0) * (1 - weight.x) + corner(1) * weight.x;
  };
  return kGain * (row(0) * (1 - weight.y) + row(1) * weight.y);
}

}  // namespace brownian::continents
