#version 430
// The lowest claimant of each cell joins the cluster. Invocations share out the list, whose length only the GPU knows.
#include "compute/swarm_common.glsl"

layout(local_size_x = 64) in;

void main() {
  int stride = int(gl_NumWorkGroups.x * gl_WorkGroupSize.x);
  for (int i = invocationIndex(); i < state.claims; i += stride) {
    int index = int(list[i]);
    ivec2 at = cellOf(walkers[index]);
    if (imageLoad(cells, at).x != CLAIM + index) continue;
    join(at, birthIn(state.tick));
    walkers[index] = STUCK;
    atomicAdd(state.stuck, 1);
  }
}
