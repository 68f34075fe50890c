#include "compute/prelude.glsl"
#include "kernels/drift.glsl"
#include "kernels/swarm.glsl"

layout(std140, binding = 0) uniform Constants {
  SwarmRules rules;
  int paintValue;
  int paintCount;
  int paintTick;
};
layout(std430, binding = 0) buffer State { SwarmState state; };
layout(std430, binding = 1) buffer Walkers { uint walkers[]; };
layout(std430, binding = 2) buffer List { uint list[]; };  // the walkers that want to stick, or the cells to paint

// Besides a birth, 0 and WALL, a cell may hold BESIDE, or CLAIM plus the lowest walker that wants to stick there.
// Both mean "empty and beside the cluster", so a claim does not change what the other walkers of its tick see.
layout(r32i, binding = 0) uniform iimage2D cells;
const int BESIDE = -2;
const int CLAIM = -0x40000000;

bool isSolid(int cell) { return cell > 0 || cell == WALL; }

void join(ivec2 cell, int birth) {
  imageAtomicExchange(cells, cell, birth);
  for (int which = 0; which < rules.neighbours; ++which) {
    imageAtomicCompSwap(cells, stepFrom(rules, cell, neighbourOffset(which)), 0, BESIDE);
  }
}
