#version 330 core
// The sky, the sun or the moon, and any clouds that have no volume.
#include "draw/landscape/sky/painted.glsl"
#include "draw/landscape/sky/stars.glsl"
#pragma variants "- NIGHT"

uniform float flatCloudWeight;
out vec4 result;

const float SUN_BRIGHTNESS = 60.0, MOON_BRIGHTNESS = 9.0;
const float RIM = 0.999955, CORE = 0.99997;  // cosines of the angle from its centre

// A slab stands against a dark floor, which the sky fades into below the horizon.
const float FLOOR_ALBEDO = 0.09;
const float FIRST_FADE = 7.0, LATER_FADE = 120.0;  // per sine of the depression, and per its square

void main() {
  const float SETTING = 0.004;
  vec3 ray = worldRay(gl_FragCoord.xy);
  vec3 disc =
      (sunLow + 0.05 * sunHigh) * smoothstep(RIM, CORE, dot(ray, sun)) * smoothstep(0.0, SETTING, ray.y - horizon);
  vec3 light = clearSky(ray);
#ifdef NIGHT
  light += MOON_BRIGHTNESS * moonFace(ray) * disc + night * nightSky(ray) * smoothstep(0.0, 0.25, ray.y - horizon);
#else
  light += SUN_BRIGHTNESS * disc;
#endif
  light = withPaintedClouds(light, ray, flatCloudWeight);
#ifdef FINITE
  float down = isSlab() ? max(-ray.y, 0.0) : 0.0;
  light = mix(FLOOR_ALBEDO * (skyAbove + 0.03 * sunLow), light, 1.0 / (1.0 + down * (FIRST_FADE + down * LATER_FADE)));
#endif
  result = vec4(light, 0.0);
}
