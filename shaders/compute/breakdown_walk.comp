#version 430
// One invocation per walker.
#include "compute/breakdown_common.glsl"

layout(local_size_x = 64) in;

void countHit(int particle, Point offset) {
  if (atomicAdd(tallies[particle].hits, 1) == 0) touched[atomicAdd(state.touched, 1)] = particle;
  atomicMax(tallies[particle].landing, scrambledLanding(offset, particleKeyOf(state.rounds, particle)));
}

void main() {
  int index = invocationIndex();
  if (!startsRound() || index >= state.walkers) return;
  uvec2 key = walkerKeyOf(state.rounds, index);
  int front = state.front, counted = countedFraction(state);
  Walker w = Walker(Point(walkers[index]), walkers[index].w >> 1, walkers[index].w & 1);
  if (index >= state.launched) w = launch(front, key);
  for (int move = 0, moves = movesOf(state); move < moves; ++move) {
    uint bits = draw(key, uint(move));
    int value = valueAt(w.electrode, w.level, w.position);
    Point offset = w.position - Point(particles[w.level == 0 ? particleIn(value) : 0]);
    int clearance = clearanceOf(value, offset);
    if (hasLanded(w.level, clearance)) {
      if (w.electrode == CLUSTER && happens(bits, counted)) countHit(particleIn(value), offset);
      leaveAfterLanding(w, front, key, move);
    } else {
      w.position += along(directionOf(bits), jumpRadius(w.level, value, clearance));
      if (hasWalls()) w.position = reflectedAtWalls(w.position);
      w.level = levelAfterJump(w.level, value);
      if (largestMagnitude(w.position) > strayLimit(w.electrode, front)) bringBack(w, front, key, move);
    }
  }
  walkers[index] = ivec4(toIvec3(w.position), 2 * w.level + w.electrode);
}
