#version 430
// Allocates the tiles that the particles about to be committed will write to: x is the particle, y the level.
#include "compute/dla_common.glsl"

layout(local_size_x = 32) in;

void main() {
  int index = state.count + int(gl_GlobalInvocationID.x);
  if (index >= commitEnd()) return;
  int level = int(gl_GlobalInvocationID.y);
  int reach = level == 0 ? 0 : REACH;
  Point first = cellAt(level, committing(index)) - reach;
  for (int corner = 0; corner < CORNERS; ++corner) {
    int slot = directorySlot(level, first + 2 * reach * cubePoint(corner, 2));
    if (slot != 0 && atomicCompSwap(directory[slot], 0, -1) == 0)
      atomicExchange(directory[slot], atomicAdd(state.tiles, 1));
  }
}
