#version 330 core
// Draws one of the opaque, tiling layers of the plants' textures: bark or stone.
#include "draw/hash.glsl"
#include "draw/landscape/plants/textures.glsl"

uniform int layer;
uniform float side;
out vec4 result;

void main() {
  vec2 uv = gl_FragCoord.xy / side;
  if (layer == BARK) {
    vec4 furrows = fractalNoise(uv, ivec2(20, 5), 4);
    result = vec4(0.25 + 1.8 * abs(furrows.x) + 0.3 * furrows.y, 0.5 + furrows.zw, 1.0);
  } else if (layer == BIRCH_BARK) {
    vec4 scars = fractalNoise(uv, ivec2(3, 12), 4);
    result = vec4(mix(0.55, 0.05, smoothstep(0.1, 0.16, scars.x)) + 0.2 * scars.y, 0.5, 0.5, 1.0);
  } else {
    vec4 stone = fractalNoise(uv, ivec2(4), 6), specks = fractalNoise(uv, ivec2(64), 3);
    result = vec4((0.5 + 0.7 * stone.x + 0.5 * specks.x + 0.2 * smoothstep(0.08, 0.12, stone.y + 0.5 * specks.w)) *
                      mix(0.5, 1.0, smoothstep(0.0, 0.012, abs(stone.w))),
                  0.5 + 1.1 * stone.yz + 0.7 * specks.yz, 1.0);
  }
}
