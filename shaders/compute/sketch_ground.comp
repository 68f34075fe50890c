#version 430
// The ground of a sketch, before its rivers are cut.
#include "compute/sketch_common.glsl"
#pragma variants "- MAPS MAPS_AND_ICE"

layout(std430, binding = 0) readonly buffer Crests { Crest crests[]; };
layout(std430, binding = 2) readonly buffer Strata { int strata[]; };
layout(r32f, binding = 1) uniform readonly image2D detail;
layout(binding = 2) uniform writeonly iimage2D ground;
#if defined(MAPS) || defined(MAPS_AND_ICE)
layout(binding = 3) uniform writeonly image2D sediment;
#endif
#ifdef MAPS_AND_ICE
layout(binding = 4) uniform writeonly image2D ice;
#endif

int detailAt(ivec2 p) { return int(imageLoad(detail, p - firstDetail).x); }
int strataAt(int entry) { return strata[entry]; }

#include "kernels/sketch_ground.glsl"

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(p, size))) return;
  ivec2 place = placeOfSample(rules, firstSample + p);
  Corners corners = cornersAround(place);
  int depth = 0;
  if (rules.repose != 0) {
    ivec2 inWind = placeInWind(rules, place), sand = ivec2(-Q28_ONE);
    int bin = binOf(binGrid, p);
    for (int i = bins[bin], end = bins[bin + 1]; i < end; ++i) meetCrest(sand, crests[bins[i]], rules, inWind);
    depth = depthOfSand(sand, inWind, corners);
  }
  imageStore(ground, p, ivec4(bedrockAt(place, corners) + depth));
#if defined(MAPS) || defined(MAPS_AND_ICE)
  imageStore(sediment, targetCorner + p, vec4(depthBetween(corners, SEDIMENT_AT) + depth));
#endif
#ifdef MAPS_AND_ICE
  imageStore(ice, targetCorner + p, vec4(depthBetween(corners, ICE_AT)));
#endif
}
