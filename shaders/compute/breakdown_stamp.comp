#version 430
// The invocations share out the rows of cells around each new particle, at each level.
#include "compute/breakdown_common.glsl"

layout(local_size_x = 64) in;

void main() {
  int rows = outOfTiles() ? 0 : state.added * LEVELS * STAMP_ROWS;
  for (int i = invocationIndex(); i < rows; i += invocationCount()) {
    int particle = state.count + i / (LEVELS * STAMP_ROWS), level = i / STAMP_ROWS % LEVELS;
    Point p = Point(particles[particle]);
    Point cell = (p >> cellShift(level)) + cubePoint(i % STAMP_ROWS * STAMP_SIDE, STAMP_SIDE) - REACH;
    for (int x = 0; x < STAMP_SIDE; ++x, ++cell.x) {
      int value = stampValue(level, cell, p, particle);
      if (value != 0) atomicMax(cells[addressOf(CLUSTER, level, cell)], value);
    }
  }
}
