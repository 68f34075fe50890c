// The GLSL side of the macros that let kernels/ compile as C++ too (src/core/kernel.hpp is the other side).
#define KERNEL
#define INOUT(Type) inout Type
#define IN(Type) Type
#define SHARED_STRUCT struct

#include "kernels/fixed.glsl"
#include "kernels/random.glsl"

// The index in a list of work that may have been folded into rows of work groups.
#define invocationIndex() \
  int(gl_GlobalInvocationID.y * gl_NumWorkGroups.x * gl_WorkGroupSize.x + gl_GlobalInvocationID.x)
