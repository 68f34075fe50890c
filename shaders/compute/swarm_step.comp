#version 430
// Every walker steps, and those beside the cluster may claim their cell.
#include "compute/swarm_common.glsl"

layout(local_size_x = 256) in;

void main() {
  int index = invocationIndex();
  if (index >= rules.walkers || swarmEnded(rules, state)) return;
  uint walker = walkers[index];
  if (walker == STUCK) return;

  uint bits = draw(itemKey(rules.key, uint(state.tick)), uint(index));
  ivec2 offset = randomOffset(rules, bits);
  if (rules.drift != 0) {
    offset = driftedOffset(rules, cellOf(walker), offset, draw(itemKey(rules.driftKey, uint(state.tick)), uint(index)));
  }
  ivec2 at = stepFrom(rules, cellOf(walker), offset);
  int cell = imageLoad(cells, at).x;
  if (isSolid(cell)) {
    at = cellOf(walker);
    cell = imageLoad(cells, at).x;
  }
  walkers[index] = walkerOn(at);
  if (cell <= BESIDE && wantsToStick(rules, bits)) {
    imageAtomicMin(cells, at, CLAIM + index);
    list[atomicAdd(state.claims, 1)] = uint(index);
  }
}
