#version 330 core
// The lowest and the highest of each block of samples.
#include "shared/constants.glsl"

uniform sampler2D samples;
out vec2 extremes;

void main() {
  ivec2 first = ivec2(gl_FragCoord.xy) * EXTREMES_BLOCK;
  ivec2 last = textureSize(samples, 0) - 1;
  vec2 found = texelFetch(samples, first, 0).rr;
  for (int i = 1; i < EXTREMES_BLOCK * EXTREMES_BLOCK; ++i) {
    float height = texelFetch(samples, min(first + ivec2(i % EXTREMES_BLOCK, i / EXTREMES_BLOCK), last), 0).r;
    found = vec2(min(found.x, height), max(found.y, height));
  }
  extremes = found;
}
