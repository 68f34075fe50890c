#version 430
// Makes the listed cells seeds or walls, where they are empty.
#include "compute/swarm_common.glsl"

layout(local_size_x = 64) in;

void main() {
  if (state.tick != paintTick) return;  // the swarm ended before it got this far
  if (invocationIndex() == 0) state.lastGrowth = paintTick;
  if (invocationIndex() >= paintCount) return;
  ivec2 at = cellOf(list[invocationIndex()]);
  if (isSolid(imageLoad(cells, at).x)) return;
  if (paintValue == WALL) {
    imageStore(cells, at, ivec4(WALL));
  } else {
    join(at, paintValue);
  }
}
