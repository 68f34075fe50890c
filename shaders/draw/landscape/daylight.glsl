// The light that falls on a place. On a globe it changes with the sun's elevation there.
#include "draw/landscape/sky/weather.glsl"
#include "kernels/dialect.glsl"

#include "kernels/atmosphere.glsl"
#include "shared/sky.glsl"

// Its directions are on the camera's axes, and its colours are as SkyBlock has them under the camera.
struct Daylight {
  vec3 up;
  vec3 sun;
  vec3 sunward;  // the level unit vector towards the true sun
  vec3 sunLow, sunHigh, skyAbove, skyAround, skySunward, airGlow;
  // From 0 where the light is the camera's, to 1 where it comes from the table by the sun's elevation.
  float tableWeight;
};

vec2 sunHeading() { return normalize(trueSun.xz + 1e-6); }

Daylight daylightHere() {
  return Daylight(vec3(0.0, 1.0, 0.0), sun, vec3(sunHeading(), 0.0).xzy, sunLow, sunHigh, skyAbove, skyAround,
                  skySunward, airGlow, 0.0);
}

#if defined(GLOBE) && !defined(NEARBY)
uniform sampler2D daylights;  // as Sky::tabulateDaylight

vec3 daylightRow(float sunUp, int row) {
  vec2 texels = vec2(textureSize(daylights, 0));
  return lightGain * textureLod(daylights, (vec2(tableRow(sunUp) * (texels.x - 1.0), row) + 0.5) / texels, 0.0).rgb;
}

Daylight daylightAt(vec3 offset) {
  const vec3 NIGHT_SIDE = vec3(0.007, 0.012, 0.026);  // so that it can just be made out beside the day
  Daylight day = daylightHere();
  day.up = upAt(offset);
  day.tableWeight = smoothstep(SAME_DAYLIGHT, 3.0 * SAME_DAYLIGHT, length(offset) / globeRadius);
  if (day.tableWeight > 0.0) {
    float sunUp = dot(trueSun, day.up);
    day.sun = sunUp > MOON_TAKES_OVER ? trueSun : -trueSun;
    day.sunward = normalize(trueSun - sunUp * day.up + 1e-6);
    day.sunLow = mix(sunLow, daylightRow(sunUp, 0), day.tableWeight);
    day.sunHigh = mix(sunHigh, daylightRow(sunUp, 1), day.tableWeight);
    day.skyAbove = mix(skyAbove, max(daylightRow(sunUp, 2), NIGHT_SIDE * (1.0 - night)), day.tableWeight);
    day.skyAround = mix(skyAround, daylightRow(sunUp, 3), day.tableWeight);
    day.skySunward = mix(skySunward, daylightRow(sunUp, 4), day.tableWeight);
    day.airGlow = mix(airGlow, skyFilter * daylightRow(sunUp, 5), day.tableWeight);
  }
  return day;
}
#else
Daylight daylightAt(vec3 offset) {
  Daylight day = daylightHere();
  day.up = upAt(offset);
  return day;
}
#endif

// Peaks and clouds are still lit when the sun has left the valleys.
vec3 sunAtHeight(Daylight day, float height) {
  return mix(day.sunLow, day.sunHigh, clamp((height - airBase) * airScale / HIGH_SUNLIGHT, 0.0, 1.0));
}

// The sunlight at an offset, under the clouds.
vec3 sunlightAt(Daylight day, vec3 offset) {
  const float CASTS_FROM = 0.15 * CLOUD_DEPTH, LOWEST_SUN = 0.12;
  const float THIN = 0.02, THICK = 0.3, DARKEST = 0.75;
  float height = heightOf(offset), below = cloudBase + CASTS_FROM - height;
  vec3 caster = offset + day.sun * (max(below, 0.0) / max(dot(day.sun, day.up), LOWEST_SUN));
#ifdef NEARBY
  float cloud = smoothstep(THIN, THICK, cloudinessAt(caster));
#else
  float cloud = smoothstep(THIN, THICK, cloudinessAnywhere(caster));
#endif
  return sunAtHeight(day, height) * (1.0 - DARKEST * cloudPresence * cloud * clamp(below / CASTS_FROM + 2.0, 0.0, 1.0));
}

// The sky's light and the ground's on a matt white surface. `skyVisibility` says how open it lies.
vec3 ambientOn(Daylight day, vec3 normal, float skyVisibility) {
  const float IN_A_PIT = 1.1, ON_A_CREST = 2.3;
  const float BOUNCE_ON_A_WALL = 1.6;
  const float GREYING = 0.3;  // as the eye discounts the blue of shade
  float level = dot(normal, day.up);
  vec3 sky = mix(day.skyAround, day.skyAbove, level) + day.skySunward * dot(normal, day.sunward);
  sky = mix(sky, vec3(sky.g), GREYING);
  return max(sky, 0.0) * mix(IN_A_PIT, ON_A_CREST, skyVisibility) +
         day.sunLow * max(dot(day.sun, day.up), 0.0) * landAlbedo * (BOUNCE_ON_A_WALL - level);
}

// The light that a matt white surface gives back, where `sunlight` reaches it.
vec3 lightOn(Daylight day, vec3 normal, vec3 sunlight, float skyVisibility) {
  const float IN_A_PIT = 0.62, ON_A_CREST = 1.12;  // stands for the shadows that are too small to cast
  return sunlight * (max(dot(normal, day.sun), 0.0) * mix(IN_A_PIT, ON_A_CREST, skyVisibility)) +
         ambientOn(day, normal, skyVisibility);
}
