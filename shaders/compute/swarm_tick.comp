#version 430
// One invocation ends the tick.
#include "compute/swarm_common.glsl"

layout(local_size_x = 1) in;

void main() {
  if (state.claims == 0 && swarmEnded(rules, state)) return;
  ++state.tick;
  if (state.claims > 0) state.lastGrowth = state.tick;
  state.claims = 0;
}
