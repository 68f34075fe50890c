#version 430
// Points each cell to its receiver, and links it with that and with the cells that flow into it.
#include "compute/drain_common.glsl"

layout(r32i, binding = 0) uniform writeonly iimage2D towards;
layout(r32i, binding = 1) uniform readonly iimage2D ways;
layout(r32i, binding = 2) uniform writeonly iimage2D links;

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy), size = imageSize(ways);
  if (any(greaterThanEqual(p, size))) return;
  int own = imageLoad(ways, p).x;
  int linked = linksOfWay(own);
  for (int i = 0; i < NEIGHBOURS; ++i) {
    int way = wayOfNeighbour(i);
    if (imageLoad(ways, folded(p + stepOf(way), size)).x == wayBack(way)) linked |= 1 << way;
  }
  imageStore(links, p, ivec4(linked));
  imageStore(towards, p, ivec4(own == OUTLET ? OUTLETS : pointerTo(folded(p + stepOf(own), size))));
}
