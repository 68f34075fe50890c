#version 430
// Cuts the continents' rivers and lakes into a level, and notes their water if asked.
#include "compute/prelude.glsl"
#include "kernels/rivers.glsl"
#pragma variants "- MAPS TEXELS"

layout(local_size_x = 8, local_size_y = 8) in;  // BIN_SIDE

#include "shared/river_pass.glsl"

layout(std430, binding = 0) readonly buffer Reaches { Reach reaches[]; };
layout(std430, binding = 1) readonly buffer List { int list[]; };  // as binned() in reaches.hpp
layout(binding = 0) uniform writeonly image2D target;
layout(r32f, binding = 1) uniform readonly image2D source;
#ifdef MAPS
layout(binding = 2) uniform writeonly image2D rivers;
layout(binding = 3) uniform writeonly image2D sediment;
layout(binding = 4) uniform writeonly image2D water;
layout(binding = 5) uniform writeonly image2D current;
#elif defined(TEXELS)
layout(binding = 2) uniform writeonly image2D texels;
#endif

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(p, size))) return;
  int height = int(imageLoad(source, sourceCorner + p).x);
  int bin = int(gl_WorkGroupID.x + gl_WorkGroupID.y * gl_NumWorkGroups.x);
  Surroundings around = nothingAround();
  for (int i = list[bin], end = list[bin + 1]; i < end; ++i) {
    int index = list[i];
    meet(around, reaches[index], index, p * stride, height, stride);
  }
  Shore shore = shoreOf(around, reaches[max(around.river, 0)], height, stride);

  p += targetCorner;
  imageStore(target, p, vec4(shore.ground));
#ifdef MAPS
  imageStore(rivers, p, vec4(logFlow(around.area)));
  imageStore(sediment, p, vec4(around.silt));
  imageStore(water, p, vec4(depthOf(shore)));
  imageStore(current, p, vec4(currentOf(shore), 0.0, 0.0));
#elif defined(TEXELS)
  imageStore(texels, p, waterTexelOf(shore, samplesPerCell, spacingsPerHeight));
#endif
}
