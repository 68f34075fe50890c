#version 430
// Enters the final particles in the index: x is the particle, y the level.
#include "compute/dla_common.glsl"

layout(local_size_x = 32) in;

void main() {
  int index = state.count + int(gl_GlobalInvocationID.x);
  if (index >= commitEnd() || outOfTiles()) return;
  int level = int(gl_GlobalInvocationID.y);
  Point cell = cellAt(level, committing(index));
  if (directorySlot(level, cell) == 0) return;
  if (level == 0) {
    if (pass.seeding == 0) particles[index] = slots[index % SLOTS].result;
    nextInCell[index] = atomicExchange(cells[addressOf(0, cell)], index + 1);
  } else if (atomicMax(cells[addressOf(level, cell)], OCCUPIED) != OCCUPIED) {
    for (int i = 0; i < STAMP_CELLS; ++i) {
      Point offset = cubePoint(i, STAMP_SIDE) - REACH;
      atomicMax(cells[addressOf(level, cell + offset)], closenessAt(offset));
    }
  }
}
