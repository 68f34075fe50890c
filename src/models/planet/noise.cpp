#include "models/planet/noise.hpp"

namespace brownian::planet {

FLATTENED float solidNoiseAt(uvec2 key, dvec3 place) {
  constexpr int kBits = 10, kMask = (1 << kBits) - 1;
  constexpr float kGain = 2.1F / (kMask / 2.0F);
  const ivec3 cell = ivec3(place) - ivec3(glm::lessThan(place, dvec3(ivec3(place))));  // floor() would be a call
  const vec3 part = place - dvec3(cell), weight = part * part * (3.0F - 2.0F * part);
  const auto row = [&](int dy, int dz) {
    const uvec2 rowKey(key.x, draw(key, static_cast<uint>(cell.y + dy) + (static_cast<uint>(cell.z + dz) << Q16)));
    const auto corner = [&](int dx) {
      const uint bits = draw(rowKey, cell.x + dx);
      const vec3 slopes = vec3(bits & kMask, (bits >> kBits) & kMask, (bits >> 2 * kBits) & kMask) - kMask / 2.0F;
      return glm::dot(slopes, part - vec3(dx, dy, dz));
    };
    return lerp(corner(0), corner(1), weight.x);
  };
  return kGain * lerp(lerp(row(0, 0), row(1, 0), weight.y), lerp(row(0, 1), row(1, 1), weight.y), weight.z);
}

float fractalAt(uvec2 key, dvec3 place, int octaves, float persistence) {
  // Twice a rotation about no axis of the lattice, so that the octaves do not line up.
  constexpr glm::dmat3 kNextOctave(0.0, 1.6, 1.2, -1.6, 0.72, -0.96, -1.2, -0.96, 1.28);
  float sum = 0;
  for (float amplitude = 1; octaves-- > 0; amplitude *= persistence) {
    place = kNextOctave * place + dvec3(5.31, 1.77, 3.59);
    sum += amplitude * solidNoiseAt(key, place / 2.0);
  }
  return sum;
}

}  // namespace brownian::planet
