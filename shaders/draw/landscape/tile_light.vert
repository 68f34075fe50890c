#version 330 core
#include "shared/constants.glsl"

layout(location = 0) in ivec2 tile;
uniform int tileSide;
flat out ivec2 firstPoint;

void main() {
  firstPoint = tile * tileSide;
  gl_Position = vec4(
      vec2((tile & (CLIPMAP_TILES - 1)) + ivec2(gl_VertexID & 1, gl_VertexID >> 1)) / float(CLIPMAP_TILES) * 2.0 - 1.0,
      0.0, 1.0);
}
