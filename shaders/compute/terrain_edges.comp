#version 430
// The square step: each cell writes its corner, its centre and the midpoints of its north and west edges.
#include "compute/terrain_common.glsl"

layout(r32f, binding = 1) uniform readonly image2D parent;
layout(r32f, binding = 2) uniform readonly image2D centres;

#define P(dx, dy) int(imageLoad(parent, cell + ivec2(dx, dy) - sourceOrigin).x)
#define C(dx, dy) int(imageLoad(centres, cell + ivec2(dx, dy) - centresOrigin).x)
#define P_TURNED(dx, dy) P(dy, dx)
#define C_TURNED(dx, dy) C(dy, dx)

void putClipped(ivec2 p, int height) {
  if (all(greaterThanEqual(p, clipLow)) && all(lessThan(p, clipHigh))) put(p, height);
}

void main() {
  ivec2 cell = low + ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(cell, high))) return;
  int corner = P(0, 0), east = P(1, 0), south = P(0, 1);
  int centre = C(0, 0), north = C(0, -1), west = C(-1, 0);
#ifdef CUBIC
  int across = cubicMean(corner + east + north + centre, EDGE_SIDES(P, C), EDGE_CORNERS(P, C));
  int down =
      cubicMean(corner + south + west + centre, EDGE_SIDES(P_TURNED, C_TURNED), EDGE_CORNERS(P_TURNED, C_TURNED));
#else
  int across = linearMean(corner + east + north + centre);
  int down = linearMean(corner + south + west + centre);
#endif
  uvec2 at = uvec2(wrapPoint(cell, level.parentPeriod));
  across += displacement(draw(itemKey(level.acrossKey, at.y), at.x),
                         amplitudeBetween(level.edgeAmplitude, corner, east, north, centre));
  down += displacement(draw(itemKey(level.downKey, at.y), at.x),
                       amplitudeBetween(level.edgeAmplitude, corner, south, west, centre));
  putClipped(2 * cell, corner);
  putClipped(2 * cell + ivec2(1, 0), across);
  putClipped(2 * cell + ivec2(0, 1), down);
  putClipped(2 * cell + ivec2(1, 1), centre);
}
