#version 330 core
// The light that walkers glow with, at half the size.
#include "draw/walkers/layer.glsl"

out vec4 result;

void main() {
  result = vec4(0.0);
  for (int i = 0; i < 4; ++i) {
    vec4 seen = walkersAt(min(2 * ivec2(gl_FragCoord.xy) + ivec2(i & 1, i >> 1), textureSize(layer, 0) - 1));
    result.rgb += seen.rgb * seen.a / 4.0;
  }
}
