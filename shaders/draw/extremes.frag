#version 330 core
// The lowest and the highest of each block of samples.

uniform sampler2D samples;
out vec2 extremes;

const int BLOCK = 32;  // a side, as in FieldProbe

void main() {
  ivec2 first = ivec2(gl_FragCoord.xy) * BLOCK;
  ivec2 last = textureSize(samples, 0) - 1;
  vec2 found = texelFetch(samples, first, 0).rr;
  for (int i = 1; i < BLOCK * BLOCK; ++i) {
    float height = texelFetch(samples, min(first + ivec2(i % BLOCK, i / BLOCK), last), 0).r;
    found = vec2(min(found.x, height), max(found.y, height));
  }
  extremes = found;
}
