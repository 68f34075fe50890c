#version 330 core
// The light that a flat cluster glows with, at half the size. It rises steeply with a particle's brightness.
#include "draw/colour.glsl"
#include "draw/flat/covered.glsl"

out vec4 result;

void main() {
  result = vec4(0.0);
  for (int i = 0; i < 4; ++i) {
    vec4 covered = coveredAt(2 * ivec2(gl_FragCoord.xy) + ivec2(i & 1, i >> 1));
    result.rgb += covered.rgb * covered.a * (0.25 + 0.75 * largestOf(covered.rgb)) / 4.0;
  }
}
