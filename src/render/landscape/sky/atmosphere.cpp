#include "render/landscape/sky/atmosphere.hpp"

#include <numbers>

namespace brownian::air {
namespace {

template <class At>
Grid<vec4> tableOf(ivec2 size, At at) {
  return tabulate(size, [&](ivec2 p) {
    const vec2 place = vec2(p) / vec2(size - 1);
    return vec4(at(place.y * place.y * AIR_DEPTH, upOfRow(place.x)), 0);
  });
}

}  // namespace

Atmosphere::Atmosphere(float aerosol) : aerosol_(aerosol) {
  constexpr float kDarkest = 1e-12F;
  transmittance_ = tableOf({96, 24}, [&](float height, float up) { return transmittanceAt(height, up); });
  logOfScattered_ =
      tableOf({32, 10}, [&](float height, float up) { return glm::log(scatteredAt(height, up) + kDarkest); });
}

vec3 Atmosphere::lookUp(const Grid<vec4>& table, float height, float up) {
  return interpolate(tablePlace(height, up) * vec2(table.size() - 1), [&](ivec2 p) { return table.clamped(p); });
}

vec3 Atmosphere::transmittanceAt(float height, float up) const {
  constexpr int kSteps = 32;
  constexpr float kSetting = 0.012F;  // the sine of the angle over which the sun goes down, with refraction
  const float horizon = horizonAt(EARTH_RADIUS, height);
  const float risen = glm::smoothstep(horizon - kSetting, horizon, up);
  if (risen == 0) return vec3(0);
  up = max(up, horizon);
  const float path = pathLength(EARTH_RADIUS, height, up);
  vec3 depth(0);
  for (int i = 0; i < kSteps; ++i) {
    const float part = (static_cast<float>(i) + 0.5F) / kSteps;
    depth +=
        extinctionAt(heightAlong(EARTH_RADIUS, height, up, path * part * part), aerosol_) * (2 * path * part / kSteps);
  }
  return risen * exp(-depth);
}

/// Hillaire's section 5.5: what arrives after one scattering, taken to be the same all around, and then scattered again
/// and again as a geometric series.
vec3 Atmosphere::scatteredAt(float height, float up) const {
  constexpr int kWays = 24;
  constexpr int kSteps = 10;
  constexpr float kGoldenAngle = 2.3999632F;
  constexpr float kPi = std::numbers::pi_v<float>;
  vec3 once(0);
  vec3 returned(0);
  for (int way = 0; way < kWays; ++way) {
    const float rayUp = 1 - (2 * static_cast<float>(way) + 1) / kWays;
    const float turn =
        rayUp * up + std::sqrt((1 - rayUp * rayUp) * (1 - up * up)) * std::cos(kGoldenAngle * static_cast<float>(way));
    const float path = pathLength(EARTH_RADIUS, height, rayUp);
    vec3 kept(1);
    for (int i = 0; i < kSteps; ++i) {
      const float part = (static_cast<float>(i) + 0.5F) / kSteps;
      const float distance = path * part * part;
      const float here = heightAlong(EARTH_RADIUS, height, rayUp, distance);
      const vec3 extinction = extinctionAt(here, aerosol_);
      const vec3 through = exp(-extinction * (2 * path * part / kSteps));
      const vec3 scattered = kept * (1.0F - through) * (rayleighAt(here) + mieAt(here, aerosol_)) / extinction;
      once += scattered * sunThrough(here, ((EARTH_RADIUS + height) * up + distance * turn) / (EARTH_RADIUS + here)) /
              (4 * kPi);
      returned += scattered;
      kept *= through;
    }
    if (rayUp < horizonAt(EARTH_RADIUS, height))
      once += kept * sunThrough(0, up) * (max(up, 0.0F) * GROUND_ALBEDO / kPi);
  }
  return once / (float{kWays} - returned);
}

}  // namespace brownian::air
