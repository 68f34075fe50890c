// The committed cluster, for walkers and probes. The includer declares `pass`, whose `settings` are the rules.
#include "compute/point.glsl"
#define rules pass.settings
#pragma variants "MAY_BE_SHAPED=false MAY_BE_SHAPED=true"

layout(std430, binding = 0) buffer Window {
  DlaState state;
  DlaSlot slots[];
};
layout(std430, binding = 1) readonly buffer Tables {
  ivec4 directions[DIRECTIONS];
  int containerWords[];
};
layout(std430, binding = 2) buffer Directory { int directory[]; };
layout(std430, binding = 3) buffer Cells { int cells[]; };  // tile 0 stays empty
layout(std430, binding = 4) buffer Particles { ivec4 particles[]; };
layout(std430, binding = 5) buffer Links { int nextInCell[]; };  // an index plus 1; 0 ends a list

Point direction(int index) { return Point(directions[index]); }
int containerWord(int index) { return containerWords[index]; }

#include "kernels/dla_index.glsl"
#include "kernels/dla_shaping.glsl"
#include "kernels/dla_walk.glsl"

int addressOf(int level, Point cell) { return directory[directorySlot(level, cell)] * TILE_CELLS + offsetInTile(cell); }

// Loop iterations so far. llvmpipe cuts an invocation off at 65,535, and Windows resets a GPU after 2 seconds.
int work = 0;

Sighting lookAtCommitted(Walker w) {
  Sighting seen = Sighting(0, NO_CONTACT, 0);
  if (w.level > 0) {
    int address = addressOf(w.level, cellAt(w.level, w.position));
    seen.value = address < cells.length() ? cells[address] : 0;
    return seen;
  }
  Point unit = heading(w);
  int nearestSquared = NO_NEIGHBOUR;
  for (int corner = 0; corner < CORNERS; ++corner, ++work) {
    int address = addressOf(0, blockAt(w.position) + cubePoint(corner, 2));
    for (int link = address < cells.length() ? cells[address] : 0; link != 0; link = nextInCell[link - 1], ++work) {
      Point offset = Point(particles[link - 1]) - w.position;
      nearestSquared = min(nearestSquared, inner(offset, offset));
      meet(seen, unit, w.stride, offset, link - 1);
    }
  }
  seen.value = clearanceOf(w.position, nearestSquared);
  return seen;
}
