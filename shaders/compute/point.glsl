// Point, for shaders that work in the plane or in space.
#pragma variants "DIM=2 DIM=3"

#if DIM == 2
#define Point ivec2
#define toIvec3(p) ivec3(p, 0)
#else
#define Point ivec3
#define toIvec3(p) (p)
#endif

#include "kernels/points.glsl"
