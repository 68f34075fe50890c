#version 430
// One invocation ends the round, unless it must wait for tiles.
#include "compute/breakdown_common.glsl"

layout(local_size_x = 1) in;

bool strikesTarget(Point place) {
  int value = valueAt(TARGET, 0, place);
  return value != 0 && strikes(place - Point(particles[particleIn(value)]));
}

void main() {
  BreakdownState next = state;
  ++next.passes;
  if (startsRound() || state.waiting != 0) {
    next.waiting = int(outOfTiles());
    if (next.waiting == 0) {
      next.stage = stageAt(state.count, state.stage);
      for (int i = state.count; i < state.count + state.added; ++i)
        admit(next, particles[i], strikesTarget(Point(particles[i])));
      endRound(next);
    }
  }
  state = next;
}
