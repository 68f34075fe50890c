#version 430
// Copies the wedge into its eleven mirror images.
#include "compute/snow_common.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

void main() {
  ivec2 texel = ivec2(gl_GlobalInvocationID.xy), at = texel - halfSide(rules);
  if (inWorld(rules, at) && !isComputed(at)) imageStore(cells, texel, imageLoad(cells, texelOf(at)));
}
