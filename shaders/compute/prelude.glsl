// What every compute shader starts with.
#include "kernels/dialect.glsl"
#include "kernels/fixed.glsl"
#include "kernels/random.glsl"

// The index in a list of work that may have been folded into rows of work groups.
#define invocationIndex() \
  int(gl_GlobalInvocationID.y * gl_NumWorkGroups.x * gl_WorkGroupSize.x + gl_GlobalInvocationID.x)
