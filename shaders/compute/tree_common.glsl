// The serial Brownian tree by speculation and relaxation. A window of walkers runs at once, and walker i sees the
// committed cells and the cells where walkers below i ended in the previous round. The leading walkers that end where
// they did before, and the one after them, saw the true tree, and are committed.
#include "compute/prelude.glsl"
#include "kernels/tree.glsl"

layout(std140, binding = 0) uniform Constants { TreeRound pass; };
layout(std430, binding = 0) buffer Window {
  TreeState state;
  TreeSlot slots[];
};
// A committed cell holds its order of birth; a tentative one holds TENTATIVE plus the lowest walker that ended there.
layout(r32i, binding = 0) uniform iimage2D cells;
const int TENTATIVE = -0x40000000;
