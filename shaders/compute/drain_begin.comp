#version 430
// Points each cell to its receiver, and links it with that and with the cells that flow into it.
#include "compute/drain_common.glsl"

layout(r32i, binding = 0) uniform writeonly iimage2D towards;
layout(r32i, binding = 1) uniform readonly iimage2D flowDirections;
layout(r32i, binding = 2) uniform writeonly iimage2D links;

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy), size = imageSize(flowDirections);
  if (any(greaterThanEqual(p, size))) return;
  int own = imageLoad(flowDirections, p).x;
  int linked = linksOfDirection(own);
  for (int i = 0; i < NEIGHBOURS; ++i) {
    int direction = directionOfNeighbour(i);
    if (imageLoad(flowDirections, folded(p + stepOf(direction), size)).x == oppositeDirection(direction))
      linked |= 1 << direction;
  }
  imageStore(links, p, ivec4(linked));
  imageStore(towards, p, ivec4(own == OUTLET ? OUTLETS : pointerTo(folded(p + stepOf(own), size))));
}
