#version 430
#include "compute/prelude.glsl"
#include "kernels/ridges.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(std140, binding = 0) uniform Constants { RidgePass pass; };
layout(r32i, binding = 0) uniform readonly iimage2D before;
layout(r32i, binding = 1) uniform writeonly iimage2D after;

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(p, pass.size))) return;
  int height = imageLoad(before, p).x;
  for (int direction = 0; direction < RIDGE_DIRECTIONS; ++direction) {
    ivec2 q = clamp(p + ridgeOffset(direction, pass.stride), ivec2(0), pass.size - 1);
    height = max(height, imageLoad(before, q).x - ridgeFall(pass, direction));
  }
  imageStore(after, p, ivec4(height));
}
