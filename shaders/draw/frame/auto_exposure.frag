#version 330 core
// Auto-exposure: the gain that corrects half of the difference from the usual brightness.
#include "draw/frame/light.glsl"

uniform sampler2D before;
uniform float ease;      // from `before`; 1 ignores that
uniform float strength;  // 0 leaves the picture alone
out float gain;

void main() {
  const ivec2 GRID = ivec2(24, 16);
  const float USUAL = 0.11, DARKEST = 0.004, DIMMEST = 0.65, BRIGHTEST_GAIN = 2.0;
  const float BACKGROUND = 0.15;  // its weight, which is taken as it is only where that dims
  vec2 sum = vec2(0.0);
  for (int i = 0; i < GRID.x * GRID.y; ++i) {
    vec4 seen = sampleOf(ivec2((vec2(i % GRID.x, i / GRID.x) + 0.5) / vec2(GRID) * vec2(textureSize(light, 0))), 0);
    float brightness = max(seen.g, mix(USUAL, DARKEST, seen.a));
    sum += mix(BACKGROUND, 1.0, seen.a) * vec2(sqrt(min(brightness, 2.0)), 1.0);
  }
  float wanted = pow(clamp(sqrt(USUAL) * sum.y / sum.x, DIMMEST, BRIGHTEST_GAIN), strength);
  gain = ease < 1.0 ? mix(texelFetch(before, ivec2(0), 0).r, wanted, ease) : wanted;
}
