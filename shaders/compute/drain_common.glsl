// What the passes of GpuRouter share.
#include "compute/fold.glsl"
#include "compute/prelude.glsl"
#include "kernels/drainage.glsl"

layout(local_size_x = 16, local_size_y = 4) in;
#include "shared/drain_sweep.glsl"

// A pointer to a cell, or to all the outlets as one.
const int OUTLETS = -1;
int pointerTo(ivec2 p) { return p.x + (p.y << 16); }
ivec2 cellOf(int pointer) { return ivec2(pointer & 0xffff, (pointer >> 16) & 0xffff); }
