#version 430
// Unpacks the cells into the three maps of a height field. A wrapped map may repeat its first row and column.
#include "compute/prelude.glsl"
#include "kernels/erosion.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(rgba32i, binding = 0) uniform readonly iimage2D cells;
layout(r32f, binding = 1) uniform writeonly image2D ground;
layout(r32f, binding = 2) uniform writeonly image2D rivers;
layout(r32f, binding = 3) uniform writeonly image2D sediment;

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(p, imageSize(ground)))) return;
  ivec4 cell = imageLoad(cells, p % imageSize(cells));
  imageStore(ground, p, vec4(cell.x));
  imageStore(rivers, p, vec4(logFlowOf(cell)));
  imageStore(sediment, p, vec4(cell.w));
}
