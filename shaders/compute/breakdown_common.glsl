// Dielectric breakdown. A round is:
//
//   walk     every walker makes the same number of moves, and counts its landings on the particles
//   choose   each particle that was hit may give a candidate for a new one
//   thin     a candidate is dropped if it overlaps one with a lower sort key
//   append   the rest take their places in order of those keys, and allocate the tiles that they need
//   stamp    they enter the distance field
//   end      one invocation counts them, and sets the work of the next round
//
// Lists are filled in any order, but only sums, maxima and ranks are taken from them, so the result is fixed.
#include "compute/prelude.glsl"

#include "compute/point.glsl"
#include "kernels/breakdown_rules.glsl"
#include "kernels/dla_rules.glsl"

layout(std140, binding = 0) uniform Constants { BreakdownRound pass; };
#define rules pass.settings

layout(std430, binding = 0) buffer Round {
  BreakdownState state;
  ivec4 candidates[MOST_CANDIDATES];
  uint sortKeys[MOST_CANDIDATES];
  int kept[MOST_CANDIDATES];
};
layout(std430, binding = 1) readonly buffer Tables {
  ivec4 directions[DIRECTIONS];
  int stageWords[];
};
layout(std430, binding = 2) buffer Slots { ivec2 slots[]; };  // a key and its tile, or zeros
layout(std430, binding = 3) buffer Cells { int cells[]; };
layout(std430, binding = 4) buffer Particles { ivec4 particles[]; };
layout(std430, binding = 5) buffer Tallies { Tally tallies[]; };
layout(std430, binding = 6) buffer Walkers { ivec4 walkers[]; };  // a position, and twice the level plus the electrode
layout(std430, binding = 7) buffer Touched { int touched[]; };

Point direction(int index) { return Point(directions[index]); }
int stageWord(int index) { return stageWords[index]; }

#include "kernels/distance_field.glsl"

#include "kernels/breakdown_walk.glsl"

#include "kernels/breakdown_growth.glsl"

// Whether this round has work to do. One that is waiting for tiles goes on from its stamp.
bool startsRound() {
  return state.stop == STOP_NONE && state.count < pass.limit && state.waiting == 0 && state.walkers <= pass.invocations;
}
bool outOfTiles() { return state.tiles > pass.tileCapacity; }
int candidateCount() { return state.candidates > MOST_CANDIDATES ? 0 : state.candidates; }
int invocationCount() { return int(gl_NumWorkGroups.x) * 64; }

int addressOf(int electrode, int level, Point cell) {
  int key = tileKey(electrode, level, cell), slot = firstSlot(key, rules.slotBits);
  while (slots[slot].x != key && slots[slot].x != 0) slot = (slot + 1) & ((1 << rules.slotBits) - 1);
  return slots[slot].y * TILE_CELLS + offsetInTile(cell);
}
int valueAt(int electrode, int level, Point p) {
  int address = addressOf(electrode, level, p >> cellShift(level));
  return address < cells.length() ? cells[address] : 0;
}
