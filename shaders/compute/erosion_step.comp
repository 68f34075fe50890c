#version 430
#include "compute/prelude.glsl"
#include "kernels/erosion.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(std140, binding = 0) uniform Constants { ErosionRules rules; };
layout(std430, binding = 0) buffer Ledger { uint lostLow, lostHigh; };  // what has left over the edge
layout(rgba32i, binding = 0) uniform readonly iimage2D before;
layout(rgba32i, binding = 1) uniform writeonly iimage2D after;

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(p, rules.size))) return;
  ivec4 cell = imageLoad(before, p);
  Neighbourhood s = beginCell(cell, draw(itemKey(rules.key, uint(p.y)), uint(p.x)));
  bool onEdge = false;
#define ADD_NEIGHBOUR(which, dx, dy)                                                               \
  {                                                                                                \
    ivec2 q = p + ivec2(dx, dy);                                                                   \
    ivec2 wrapped = q + rules.size * (ivec2(lessThan(q, ivec2(0))) - ivec2(equal(q, rules.size))); \
    if (rules.wraps != 0 || wrapped == q) {                                                        \
      addNeighbour(rules, s, cell, imageLoad(before, wrapped), which, dx, dy);                     \
    } else {                                                                                       \
      onEdge = true;                                                                               \
    }                                                                                              \
  }
  FOR_NEIGHBOURS(ADD_NEIGHBOUR)
  imageStore(after, p, finishCell(rules, s, cell, onEdge));

  if (outletOf(cell) == OVER_THE_EDGE) {
    uint load = uint(loadLeaving(cell));
    bool carries = atomicAdd(lostLow, load) > ~load;
    if (carries) atomicAdd(lostHigh, 1u);
  }
}
