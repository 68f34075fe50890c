#version 430
// One of Boruvka's rounds, in four passes: every basin without an outlet finds its lowest saddle, and joins what lies
// beyond it. That at least halves their number. A basin is named by one of its cells.
#include "compute/drain_common.glsl"
#pragma variants "CLEAR HEIGHT RANK LINK"

layout(std430, binding = 0) buffer Progress { int lastSweep, lastBusy; };
layout(r32i, binding = 0) uniform readonly iimage2D heights;
layout(r32i, binding = 1) uniform readonly iimage2D basins;
layout(r32i, binding = 2) uniform writeonly iimage2D joined;
layout(r32i, binding = 3) uniform iimage2D lowestSaddle;
layout(r32i, binding = 4) uniform iimage2D lowestRank;
layout(r32i, binding = 5) uniform iimage2D links;

const int NONE = 2147483647;
ivec2 size;

// The height and the rank of the lowest saddle from this cell into another basin. Cells on an edge never ask.
ivec2 saddleFrom(ivec2 p, int basin) {
  ivec2 best = ivec2(NONE);
  int height = imageLoad(heights, p).x;
  for (int i = 0; i < NEIGHBOURS; ++i) {
    ivec2 other = folded(p + stepOf(directionOfNeighbour(i)), size), owner = i < SIDES ? p : other;
    ivec2 saddle = ivec2(max(height, imageLoad(heights, other).x), SIDES * (owner.y * size.x + owner.x) + i % SIDES);
    bool lower = saddle.x < best.x || (saddle.x == best.x && saddle.y < best.y);
    if (lower && imageLoad(basins, other).x != basin) best = saddle;
  }
  return best;
}

// Links the two sides of a basin's lowest saddle, and returns the basin that it becomes a part of.
int join(int basin) {
  int rank = imageLoad(lowestRank, cellOf(basin)).x, direction = directionOfSide(rank % SIDES);
  ivec2 from = ivec2(rank / SIDES % size.x, rank / SIDES / size.x), to = folded(from + stepOf(direction), size);
  imageAtomicOr(links, from, 1 << direction);
  imageAtomicOr(links, to, 1 << oppositeDirection(direction));
  int other = imageLoad(basins, from).x ^ imageLoad(basins, to).x ^ basin;
  if (other == OUTLETS) return other;
  lastBusy = sweep;
  // Of two that choose each other, one stays.
  return imageLoad(lowestRank, cellOf(other)).x == rank ? min(basin, other) : other;
}

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy);
  size = imageSize(heights);
  if (any(greaterThanEqual(p, size))) return;
  int basin = imageLoad(basins, p).x;
#if defined(CLEAR)
  if (p == ivec2(0)) lastSweep = sweep;
  if (basin != pointerTo(p)) return;
  imageStore(lowestSaddle, p, ivec4(NONE));
  imageStore(lowestRank, p, ivec4(NONE));
#elif defined(LINK)
  imageStore(joined, p, ivec4(basin == pointerTo(p) ? join(basin) : basin));
#else
  if (basin == OUTLETS) return;
  ivec2 saddle = saddleFrom(p, basin);
  if (saddle.x == NONE) return;
#ifdef HEIGHT
  imageAtomicMin(lowestSaddle, cellOf(basin), saddle.x);
#else
  if (saddle.x == imageLoad(lowestSaddle, cellOf(basin)).x) imageAtomicMin(lowestRank, cellOf(basin), saddle.y);
#endif
#endif
}
