#version 430
// A cell with one link left is a leaf. It hands its sums on along that link, which so becomes its flow direction.
// Whoever makes the next cell a leaf goes on from there, so every cell is handled once, after all that flow into it. A
// walk that outlasts its hops leaves a mark, and goes on in the next sweep.
#include "compute/drain_common.glsl"
#pragma variants "- MARK"

layout(std430, binding = 0) buffer Progress { int lastSweep, lastBusy; };
layout(r32i, binding = 0) uniform coherent iimage2D links;
layout(r32i, binding = 1) uniform coherent iimage2D area;
layout(r32i, binding = 2) uniform writeonly iimage2D flowDirections;
layout(r32i, binding = 3) uniform coherent iimage2D lowered;

// Stencil alternate, so that none is taken up in the sweep that left it.
int markFor(int number) { return 1 << (14 + (number & 1)); }

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy), size = imageSize(links);
  if (any(greaterThanEqual(p, size))) return;
  int linked = imageAtomicOr(links, p, 0);
#ifdef MARK
  imageStore(area, p, ivec4(1));
  if (bitCount(linked) == 1) imageStore(links, p, ivec4(linked | markFor(sweep)));
#else
  if (p == ivec2(0)) lastSweep = sweep;
  if ((linked & markFor(sweep)) == 0) return;
  imageAtomicAnd(links, p, ~markFor(sweep));
  for (int hop = 0; hop < hops; ++hop) {
    int direction = findLSB(linked), back = 1 << oppositeDirection(direction);
    ivec2 next = folded(p + stepOf(direction), size);
    imageStore(flowDirections, p, ivec4(direction));
    imageAtomicAdd(area, next, imageAtomicOr(area, p, 0));
    imageAtomicMin(lowered, next, imageAtomicOr(lowered, p, 0) - 1);
    // The sums arrive before the link goes. With memoryBarrierImage(), Zink on lavapipe ends the loop early.
    memoryBarrier();
    linked = imageAtomicAnd(links, next, ~back) & ~back;
    if (bitCount(linked) != 1) return;
    memoryBarrier();
    p = next;
  }
  imageAtomicOr(links, p, markFor(sweep + 1));
  lastBusy = sweep;
#endif
}
