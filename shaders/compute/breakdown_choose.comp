#version 430
// The invocations share out the particles that were hit.
#include "compute/breakdown_common.glsl"

layout(local_size_x = 64) in;

bool hasRoom(Point place) {
  for (int i = 0; i < SURROUNDING_CELLS; ++i) {
    int value = valueAt(CLUSTER, 0, surroundingPlace(place, i));
    if (value != 0 && overlap(place - Point(particles[particleIn(value)]))) return false;
  }
  return reflectedAtWalls(place) == place;
}

void main() {
  if (!startsRound()) return;
  int stage = stageAt(state.count, state.stage);
  for (int i = invocationIndex(); i < state.touched; i += invocationCount()) {
    int parent = touched[i];
    Tally tally = tallies[parent];
    tallies[parent] = Tally(0, 0u, state.rounds);
    atomicMax(state.mostHits, tally.hits);
    uvec2 key = particleKeyOf(state.rounds, parent);
    if (!grows(tally, state.rounds, stage, key)) continue;
    Point place = placeOfChild(Point(particles[parent]), tally, stage, key);
    if (!hasRoom(place)) continue;
    int candidate = atomicAdd(state.candidates, 1);
    if (candidate >= MOST_CANDIDATES) continue;
    candidates[candidate] = ivec4(toIvec3(place), parent);
    sortKeys[candidate] = sortKeyOf(state.rounds, parent);
  }
}
