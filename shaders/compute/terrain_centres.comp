#version 430
// The diamond step: one centre per cell of the parent level.
#include "compute/terrain_common.glsl"

layout(r32f, binding = 1) uniform readonly image2D parent;

#define P(dx, dy) int(imageLoad(parent, cell + ivec2(dx, dy) - sourceOrigin).x)

void main() {
  ivec2 cell = low + ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(cell, high))) return;
  int nw = P(0, 0), ne = P(1, 0), sw = P(0, 1), se = P(1, 1);
#ifdef CUBIC
  int mean = cubicMean(nw + ne + sw + se, CENTRE_SIDES(P), CENTRE_CORNERS(P));
#else
  int mean = linearMean(nw + ne + sw + se);
#endif
  uvec2 at = uvec2(wrapPoint(cell, level.parentPeriod));
  uint bits = draw(itemKey(level.centreKey, at.y), at.x);
  put(cell, mean + displacement(bits, amplitudeBetween(level.centreAmplitude, nw, se, ne, sw)));
}
