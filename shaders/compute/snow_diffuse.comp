#version 430
// Diffusion and freezing. The seed's invocation also begins the tick, in members of the state that no other reads.
#include "compute/snow_common.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

void main() {
  ivec2 at = ownCell();
  bool running = state.reach < rules.lastReach;
  Weather weather = weatherTable[weatherStage(rules, state.reach)];
  if (at == ivec2(0)) {
    state.running = int(running);
    state.tick += int(running);
    state.rhoBefore = state.weather.rho;
    state.weather = weather;
  }
  if (!running || !isComputed(at)) return;
  ivec4 cell = imageLoad(cells, texelOf(at));
  if (cell.w == 0) {
    int given = seventhOf(cell.x);
    bool besideCrystal = false;
    for (int which = 0; which < 6; ++which) {
      ivec2 other = at + neighbourOffset(which);
      ivec4 neighbour = imageLoad(cells, texelOf(other));
      besideCrystal = besideCrystal || neighbour.w != 0;
      if (neighbour.w == 0 && inWorld(rules, other)) cell.x += seventhOf(neighbour.x) - given;
    }
    if (besideCrystal) cell = frozen(cell, weather);
  }
  imageStore(halfway, texelOf(at), cell);
}
