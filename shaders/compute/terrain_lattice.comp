#version 430
// The coarsest lattice: independent heights.
#include "compute/terrain_common.glsl"

void main() {
  ivec2 p = low + ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(p, high))) return;
  uvec2 at = uvec2(wrapPoint(p, level.period)) << shift;
  put(p, displacement(draw(itemKey(level.centreKey, at.y), at.x), level.centreAmplitude));
}
