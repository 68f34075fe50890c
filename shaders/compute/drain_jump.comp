#version 430
// Pointer jumping. With LEVELS, each cell also has the highest ground from itself to just before where it points.
#include "compute/drain_common.glsl"
#pragma variants "- LEVELS"

layout(r32i, binding = 0) uniform writeonly iimage2D further;
layout(r32i, binding = 1) uniform readonly iimage2D towards;
#ifdef LEVELS
layout(r32i, binding = 2) uniform writeonly iimage2D newLevels;
layout(r32i, binding = 3) uniform readonly iimage2D levels;
#endif

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(p, imageSize(towards)))) return;
  int pointer = pointerTo(p), level = -2147483647;
  for (int hop = 0; hop < hops && pointer != OUTLETS; ++hop) {
#ifdef LEVELS
    level = max(level, imageLoad(levels, cellOf(pointer)).x);
#endif
    int next = imageLoad(towards, cellOf(pointer)).x;
    if (next == pointer) break;
    pointer = next;
  }
  imageStore(further, p, ivec4(pointer));
#ifdef LEVELS
  imageStore(newLevels, p, ivec4(level));
#endif
}
