#version 330 core
// The lowest and the highest of each block of 32 x 32 samples.

uniform sampler2D samples;
out vec2 extremes;

void main() {
  ivec2 first = ivec2(gl_FragCoord.xy) * 32;
  ivec2 last = textureSize(samples, 0) - 1;
  vec2 found = texelFetch(samples, first, 0).rr;
  for (int i = 1; i < 1024; ++i) {
    float height = texelFetch(samples, min(first + ivec2(i & 31, i >> 5), last), 0).r;
    found = vec2(min(found.x, height), max(found.y, height));
  }
  extremes = found;
}
