#version 330 core
#include "draw/landscape/air.glsl"

out vec4 result;

const float SUN_BRIGHTNESS = 8.0;
const float SUN_RIM = 0.99992, SUN_CORE = 0.99996;  // cosines of the angle from its centre

// A finite field stands against a dark floor, which the sky fades into below the horizon.
const float FLOOR_ALBEDO = 0.045;
const float FIRST_FADE = 7.0, LATER_FADE = 120.0;  // per sine of the depression, and per its square

void main() {
  vec3 ray = worldRay(gl_FragCoord.xy);
  vec3 light = sky(ray) + sunLight * SUN_BRIGHTNESS * smoothstep(SUN_RIM, SUN_CORE, dot(ray, sun));
#ifdef FINITE
  float down = max(-ray.y, 0.0);
  light = mix(FLOOR_ALBEDO * horizon, light, 1.0 / (1.0 + down * (FIRST_FADE + down * LATER_FADE)));
#endif
  result = vec4(light, 0.0);
}
