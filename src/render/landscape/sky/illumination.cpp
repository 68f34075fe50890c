#include "render/landscape/sky/illumination.hpp"
#include "render/shader_interface.hpp"

#include <numbers>

namespace brownian {
namespace {

constexpr float kHalfTurn = std::numbers::pi_v<float>;
/// The sine of the sun's elevation by which moonlight has come in fully.

constexpr float kMoonAlone = -0.13F;

float luminanceOf(vec3 light) { return glm::dot(light, vec3(0.2126F, 0.7152F, 0.0722F)); }

}  // namespace

dvec3 brightestOf(dvec3 sun) { return sun.y > glsl::MOON_TAKES_OVER ? sun : -sun; }

Illumination::Illumination(const air::Atmosphere& atmosphere, dvec3 sun, double clouds)
    // The sun is balanced to be white at noon. The moon is 400 times too bright and blue, as films have it.
    : sunAbove(0.96F, 1, 1.15F), moonAbove(vec3(0.55F, 0.8F, 1.3F) * 1e-3F) {
  constexpr float kGround = 0.2F;  // kilometres
  constexpr ivec2 kWays{5, 4};     // round half of the sky, and up it
  constexpr int kSteps = 10;
  const auto up = static_cast<float>(sun.y);
  const vec3 toSun(std::sqrt(std::max(1 - up * up, 0.0F)), up, 0);
  forEach({{0, 0}, kWays}, [&](ivec2 way) {
    const vec2 part = (vec2(way) + 0.5F) / vec2(kWays);
    const float level = std::sqrt(1 - part.y * part.y);
    const vec3 ray(level * std::cos(kHalfTurn * part.x), part.y, level * std::sin(kHalfTurn * part.x));
    const vec3 light =
        (sunAbove * atmosphere.skyLight(air::EARTH_RADIUS, kGround, ray, toSun, atmosphere.aerosol(), kSteps) +
         moonAbove * atmosphere.skyLight(air::EARTH_RADIUS, kGround, ray, -toSun, atmosphere.aerosol(), kSteps)) *
        (2 / static_cast<float>(kWays.x * kWays.y));
    skyAbove += light * ray.y;
    skyAround += light * level / kHalfTurn;
    skySunward += light * ray.x / 2.0F;
  });
  const vec3 source =
      up > glsl::MOON_TAKES_OVER ? sunAbove : moonAbove * glm::smoothstep(-glsl::MOON_TAKES_OVER, -kMoonAlone, -up);
  const auto brightestUp = static_cast<float>(brightestOf(sun).y);
  directLow = source * atmosphere.sunThrough(kGround, brightestUp) / kHalfTurn;
  directHigh = source * atmosphere.sunThrough(glsl::HIGH_SUNLIGHT, brightestUp) / kHalfTurn;
  airGlow = sunAbove * atmosphere.scatteredAgain(1, up) + moonAbove * atmosphere.scatteredAgain(1, -up);

  // Clouds pass on, from all over the sky, a part of the light that they take from the sun.
  constexpr float kThroughClouds = 0.3F;
  const vec3 fromClouds =
      directHigh * (kThroughClouds * static_cast<float>(clouds * clouds) * (std::max(brightestUp, 0.0F) + 0.15F));
  skyAbove += fromClouds;
  skyAround += fromClouds / 2.0F;

  // The eye makes up for most of the fading light, but not all, so that dusk still looks dim and night dark.
  constexpr float kUsualLight = 0.15F;
  constexpr float kUsualGain = 10.8F;
  constexpr float kAdaptation = 0.72F;
  constexpr float kOnSlopes = 0.3F;  // of the direct light, however low the sun
  const float seen = luminanceOf(2.0F * skyAbove + directLow * (kOnSlopes + 0.3F * std::max(brightestUp, 0.0F)));
  gain = kUsualGain * std::pow(kUsualLight / seen, kAdaptation);
  for (vec3* light : {&sunAbove, &moonAbove, &directLow, &directHigh, &skyAbove, &skyAround, &skySunward, &airGlow})
    *light *= gain;
  // Around sunset the sky is held back and the land is not, as with a graduated filter. Or its colours would burn out.
  constexpr float kHeldBack = 0.5F;
  const float filter =
      glm::mix(1.0F, kHeldBack, (1 - glm::smoothstep(0.03F, 0.3F, up)) * glm::smoothstep(kMoonAlone, 0.0F, up));
  for (vec3* light : {&sunAbove, &airGlow}) *light *= filter;
  skyFilter = filter;
  night = glm::smoothstep(0.06F, 0.2F, -up);
}

}  // namespace brownian
