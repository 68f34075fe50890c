#version 430
// One invocation per candidate.
#include "compute/breakdown_common.glsl"

layout(local_size_x = 64) in;

void allocate(int key) {
  int slot = firstSlot(key, rules.slotBits);
  for (int tries = 1 << rules.slotBits; tries > 0; --tries) {
    int found = atomicCompSwap(slots[slot].x, 0, key);
    if (found == 0) slots[slot].y = atomicAdd(state.tiles, 1);
    if (found == 0 || found == key) return;
    slot = (slot + 1) & ((1 << rules.slotBits) - 1);
  }
}

void main() {
  int candidate = invocationIndex(), count = startsRound() ? candidateCount() : 0;
  if (candidate >= count || kept[candidate] == 0) return;
  int index = state.count;
  for (int i = 0; i < count; ++i) index += sortKeys[i] < sortKeys[candidate] ? kept[i] : 0;
  if (index >= rules.total) return;
  particles[index] = candidates[candidate];
  tallies[index].lastRound = state.rounds;
  atomicAdd(state.added, 1);
  for (int i = 0; i < LEVELS * CORNERS; ++i) {
    int level = i / CORNERS;
    Point corner = (Point(candidates[candidate]) >> cellShift(level)) + REACH * (2 * cubePoint(i % CORNERS, 2) - 1);
    allocate(tileKey(CLUSTER, level, corner));
  }
}
