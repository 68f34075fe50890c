#version 330 core
// What spreads around a flat discharge, at half the size: its light, or in WOOD its heat.
#include "draw/emission.glsl"
#include "draw/flat/covered.glsl"
#pragma variants "- WOOD"

out vec4 result;

void main() {
  result = vec4(0.0);
  for (int i = 0; i < 4; ++i) {
    vec4 covered = coveredAt(2 * ivec2(gl_FragCoord.xy) + ivec2(i & 1, i >> 1));
#ifdef WOOD
    result.rgb += covered.a / 4.0;
#else
    result.rgb += emissionOf(covered.rgb) * covered.a / 4.0;
#endif
  }
}
