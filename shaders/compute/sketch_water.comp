#version 430
// Cuts a sketch's rivers into its ground, and notes their water and the lakes' if asked.
#include "compute/sketch_common.glsl"
#include "kernels/flow.glsl"
#pragma variants "- MAPS"

layout(std430, binding = 0) readonly buffer Rivers { RiverSegment segments[]; };
layout(r32i, binding = 1) uniform readonly iimage2D ground;
layout(binding = 2) uniform writeonly image2D samples;
#ifdef MAPS
layout(binding = 3) uniform writeonly image2D rivers;
layout(binding = 4) uniform writeonly image2D water;
layout(binding = 5) uniform writeonly image2D current;
#endif

#include "kernels/sketch_water.glsl"

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(p, size))) return;
  ivec2 place = placeOfSample(rules, firstSample + p);
  int height = imageLoad(ground, p).x, bin = binOf(binGrid, p);
  Riverside near = noRiver();
  for (int i = bins[bin], end = bins[bin + 1]; i < end; ++i)
    meetRiver(near, segments[bins[i]], bins[i], place >> rules.segmentShift, height);
  Wetted wetted = wettedAt(cornersAround(place), near, segments[max(near.nearest, 0)], height);

  p += targetCorner;
  imageStore(samples, p, vec4(wetted.ground));
#ifdef MAPS
  imageStore(rivers, p, vec4(wetted.flow));
  imageStore(water, p, vec4(wetted.depth));
  imageStore(current, p, vec4(vec2(wetted.current) * (1.0 / float(Q14_ONE)), 0.0, 0.0));
#endif
}
