#version 330 core

layout(location = 0) in ivec2 tile;
uniform int tileSide;
flat out ivec2 firstPoint;

const int TILES = 32;  // along a level, as in Clipmap

void main() {
  firstPoint = tile * tileSide;
  gl_Position =
      vec4(vec2((tile & (TILES - 1)) + ivec2(gl_VertexID & 1, gl_VertexID >> 1)) / float(TILES) * 2.0 - 1.0, 0.0, 1.0);
}
