#version 330 core
// Debug overlays on the finished landscape, by dual-source blending.
#include "draw/landscape/ground_sample.glsl"
#pragma variants "WIREFRAME LEVELS COVER"

in vec3 offset;
in float wall;
in vec3 gridAndLevel;
layout(location = 0, index = 0) out vec4 result;
layout(location = 0, index = 1) out vec4 through;

void main() {
#if defined(WIREFRAME)
  const float DARKEST = 0.15;
  vec3 lines = vec3(gridAndLevel.xy, gridAndLevel.x - gridAndLevel.y);
  vec3 pixelsAway = abs(fract(lines + 0.5) - 0.5) / max(fwidth(lines), 1e-6);
  float kept = mix(DARKEST, 1.0, squared(clamp(min(pixelsAway.x, min(pixelsAway.y, pixelsAway.z)), 0.0, 1.0)));
  result = vec4(0.0);
  through = vec4(vec3(kept), 1.0);
#elif defined(LEVELS)
  const float RADIANS_PER_LEVEL = 1.9, GLOW = 0.14, LEAST_TINT = 0.1;
  const vec3 HUE_PHASES = vec3(0.0, 2.1, 4.2);
  vec3 hue = 0.5 + 0.5 * cos(gridAndLevel.z * RADIANS_PER_LEVEL + HUE_PHASES);
  result = vec4(GLOW * hue * hue, 0.0);
  through = vec4(mix(vec3(LEAST_TINT), vec3(1.0), hue * hue), 1.0);
#else
  // Plants are green, rock is red, sand is yellow, silt and earth are orange, and snow is white.
  const vec3 MEADOW = vec3(0.04, 0.6, 0.02), HEATH = vec3(0.02, 0.35, 0.3), FOREST = vec3(0.0, 0.08, 0.0);
  const vec3 ROCK = vec3(0.5, 0.02, 0.02), SAND = vec3(1.0, 0.8, 0.02), SILT = vec3(0.8, 0.2, 0.0), SNOW = vec3(2.0);
  if (wall > 0.0) discard;
  Cover c = sampleGround(offset).cover;
  result = vec4(c.meadow * MEADOW + c.heath * HEATH + c.forest * FOREST + c.rock * ROCK + c.sand * SAND +
                    (c.silt + c.earth) * SILT + c.snow * SNOW,
                1.0);
  through = vec4(0.0);
#endif
}
