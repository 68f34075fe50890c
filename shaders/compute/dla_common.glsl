// Exact DLA by speculation and relaxation. A window of walkers runs ahead of the committed cluster, and walker i sees
// the committed particles and the tentative resting places of walkers below i. One round is:
//
//   walk     each walker goes on from the first move that no longer holds, and records its sightings
//   publish  the resting places go into a table of tentative particles
//   check    every recorded sighting is taken again
//   tiles, stamp, slide   the leading walkers that rest and whose sightings all hold are final, and are committed
//
// The first walker of the window sees only committed particles, so by induction the result is the serial one.
#include "compute/prelude.glsl"
#include "kernels/dla_rules.glsl"
#include "kernels/drift.glsl"

layout(std140, binding = 0) uniform Constants { DlaRound pass; };
#include "compute/dla_cluster.glsl"

struct TracedMove {
  ivec4 from;  // the position, and the count of moves
  ivec4 saw;   // the walker's mode, and the Sighting
};

// A mode packs the level, then whether tentative particles changed the sighting, then the stride.
const int LEVEL_MASK = 15, SAW_TENTATIVE = 16, STRIDE_SHIFT = 5;

layout(std430, binding = 6) buffer Traces { TracedMove traces[]; };
layout(std430, binding = 7) buffer Tentative {
  ivec4 tentative[SLOTS];  // position and index
  int tentativeParents[SLOTS];
  int buckets[2 * BUCKETS];  // rounds take turns with the two halves
  int nextInBucket[];
};

int windowEnd() { return state.stop == STOP_NONE ? min(state.count + pass.window, pass.total) : state.count; }
int commitEnd() { return pass.seeding != 0 ? pass.limit : min(min(state.firstOpen, pass.limit), windowEnd()); }
Point committing(int index) { return Point(pass.seeding != 0 ? particles[index] : slots[index % SLOTS].result); }

// When tiles run out, nothing is committed until the host has made room.
bool outOfTiles() { return state.tiles > pass.tileCapacity; }

// Tentative particles are filed under each group of cells that their stamp reaches. A group is wider than a stamp,
// so those are at most two along each axis.
const int GROUP_BITS = 3;
int bucketOf(int turn, int level, Point cell) {
  uvec3 group = uvec3(toIvec3(cell >> GROUP_BITS));
  uint mixed = group.x * 0x9e3779b9u + group.y * 0x7feb352du + group.z * 0x846ca68bu + uint(level) * 0x2c1b3c6du;
  return (turn & 1) * BUCKETS + int((mixed >> 16) % uint(BUCKETS));
}

// Adds the tentative particles below `index`, as published in round `turn`.
Sighting lookAtTentative(Walker w, int index, int turn, Sighting seen) {
  Point cell = cellAt(w.level, w.position);
  for (int link = buckets[bucketOf(turn, w.level, cell)]; link != 0; link = nextInBucket[link - 1], ++work) {
    ivec4 particle = tentative[(link - 1) / NODES_PER_SLOT];
    if (particle.w >= index) continue;
    Point offset = Point(particle) - w.position;
    if (w.level > 0) {
      seen.value = max(seen.value, closenessAt(cell - cellAt(w.level, Point(particle))));
    } else if (largestMagnitude(offset) < LIST_CELL) {
      seen.value = min(seen.value, squareRoot(inner(offset, offset)));
      meet(seen, heading(w), w.stride, offset, particle.w);
    }
  }
  return seen;
}

Walker walkerAt(TracedMove traced, int index, int front) {
  return Walker(Point(traced.from), itemKey(rules.key, uint(index)), traced.from.w, traced.saw.x & LEVEL_MASK,
                traced.saw.x >> STRIDE_SHIFT, front);
}

ivec4 committedOrTentative(int index) {
  return index < state.count ? particles[index] : ivec4(tentative[index % SLOTS].xyz, tentativeParents[index % SLOTS]);
}

// Of a walker that has touched `parent`.
ivec4 particleAt(Point contact, int parent) {
  if (restsWhereItTouches()) return ivec4(toIvec3(contact), parent);
  ivec4 touched = committedOrTentative(parent), ancestor = touched;
  for (int i = 0; i < COURSE_GENERATIONS && ancestor.w >= 0; ++i) ancestor = committedOrTentative(ancestor.w);
  return ivec4(toIvec3(restingPlace(contact, Point(touched), Point(ancestor))), parent);
}
