#version 430
// One invocation ends the round: it moves the window past the committed particles.
#include "compute/dla_common.glsl"

layout(local_size_x = 1) in;

void main() {
  DlaState next = state;
  int windowEnded = windowEnd();
  for (int end = outOfTiles() ? next.count : commitEnd(); next.count < end; ++next.count) {
    ivec4 particle = particles[next.count];
    next.low = min(next.low, particle);
    next.high = max(next.high, particle);
    next.front = max(next.front, frontOf(Point(particle)));
  }
  if (next.stop == STOP_NONE) next.stop = stopAt(next.front);
  if (pass.seeding == 0 && next.count < windowEnded) {
    DlaSlot head = slots[next.count % SLOTS];
    if (head.status == LOST && head.firstStale == NOBODY && head.launchFront == next.front) next.stop = STOP_LOST;
  }
  next.firstOpen = NOBODY;
  next.firstChanged = NOBODY;
  next.serialMoves += uint(next.longestWalk + next.count - state.count);
  next.longestWalk = 0;
  ++next.rounds;
  state = next;
}
