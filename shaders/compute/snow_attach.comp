#version 430
// Attachment, melting and noise.
#include "compute/snow_common.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

void main() {
  ivec2 at = ownCell();
  if (state.running == 0 || !isComputed(at)) return;
  ivec4 cell = imageLoad(halfway, texelOf(at));
  if (cell.w != 0) return;
  // Freezing leaves no vapour beside the crystal, so a cell that has any need not look at its neighbours.
  int neighbours = 0, vapour = 0;
  for (int which = cell.x == 0 ? 0 : 6; which < 6; ++which) {
    ivec4 neighbour = imageLoad(halfway, texelOf(at + neighbourOffset(which)));
    neighbours += int(neighbour.w != 0);
    vapour += neighbour.x;
  }
  if (neighbours > 0 && attaches(cell.y, neighbours, vapour, state.weather)) {
    atomicMax(state.reach, stepsFromSeed(at));
    cell = attached(cell, state.tick);
  } else {
    cell = melted(cell, state.weather);
    if (state.weather.sigma != 0u)
      cell.x = noisy(cell.x, state.weather.sigma, itemKey(rules.noiseKey, uint(state.tick)), at);
    cell.x = humidified(cell.x, state.weather.rho, state.rhoBefore);
  }
  imageStore(cells, texelOf(at), cell);
}
