#version 430
// One invocation for each sample of a batch: a sketch's ground and water, at any place on a tile.
#include "compute/prelude.glsl"
#include "kernels/flow.glsl"
#include "kernels/sediment_texel.glsl"
#include "kernels/sketch_rules.glsl"
#include "kernels/sketch_segments.glsl"
#include "shared/planet_pass.glsl"
#pragma variants "- MAPS TEXELS"

layout(local_size_x = 64) in;

layout(std430, binding = 0) readonly buffer Rivers { RiverSegment segments[]; };
layout(std430, binding = 1) readonly buffer RiverBins { int riverBins[]; };  // as Bins::list
layout(std430, binding = 2) readonly buffer Crests { Crest crests[]; };
layout(std430, binding = 3) readonly buffer CrestBins { int crestBins[]; };
layout(std430, binding = 4) readonly buffer Strata { int strata[]; };
layout(std430, binding = 5) readonly buffer Places { ivec4 places[]; };  // as Batch::listed
layout(rgba32i, binding = 0) uniform readonly iimage2D lattice;
layout(r32f, binding = 1) uniform readonly image2D detail;
layout(binding = 2) uniform writeonly image2D samples;
#ifdef MAPS
layout(binding = 3) uniform writeonly image2D rivers;
layout(binding = 4) uniform writeonly image2D water;
layout(binding = 5) uniform writeonly image2D current;
layout(binding = 6) uniform writeonly image2D sediment;
layout(binding = 7) uniform writeonly image2D ice;
#elif defined(TEXELS)
layout(binding = 3) uniform writeonly image2D water;
layout(binding = 4) uniform writeonly image2D sediment;
#endif

ivec4 latticeAt(ivec2 p) { return imageLoad(lattice, p); }
int detailAt(ivec2 p) { return int(imageLoad(detail, p - firstDetail).x); }
int strataAt(int entry) { return strata[entry]; }

#include "kernels/sketch_lattice.glsl"
// These need the one above.
#include "kernels/sketch_ground.glsl"
#include "kernels/sketch_water.glsl"

void main() {
  if (invocationIndex() >= count) return;
#ifdef TEXELS
  ivec2 p = ivec2(invocationIndex() % columns, invocationIndex() / columns);
  ivec2 place = firstPlace + placeStep * p, texel = targetCorner + p;
#else
  ivec2 place = places[invocationIndex()].xy, texel = targetCorner + places[invocationIndex()].zw;
#endif
  Corners corners = cornersAround(place);
  int sand = 0, bin = binOf(binGrid, place >> PLACE_BITS);
  if (rules.repose != 0) {
    ivec2 inWind = placeInWind(rules, place), cones = ivec2(-Q28_ONE);
    for (int i = crestBins[bin]; i < crestBins[bin + 1]; ++i) meetCrest(cones, crests[crestBins[i]], rules, inWind);
    sand = depthOfSand(cones, inWind, corners);
  }
  int ground = bedrockAt(place, corners) + sand;
  Riverside near = noRiver();
  for (int i = riverBins[bin]; i < riverBins[bin + 1]; ++i)
    meetRiver(near, segments[riverBins[i]], riverBins[i], place >> rules.segmentShift, ground);
  Wetted wetted = wettedAt(corners, near, segments[max(near.nearest, 0)], ground);

  imageStore(samples, texel, vec4(wetted.ground));
#ifdef MAPS
  imageStore(rivers, texel, vec4(wetted.flow));
  imageStore(water, texel, vec4(wetted.depth));
  imageStore(current, texel, vec4(vec2(wetted.current) * (1.0 / float(Q14_ONE)), 0.0, 0.0));
  imageStore(sediment, texel, vec4(depthBetween(corners, SEDIMENT_AT) + sand));
  imageStore(ice, texel, vec4(depthBetween(corners, ICE_AT)));
#elif defined(TEXELS)
  imageStore(water, texel, waterTexelOf(wetted, near, segments[max(near.nearest, 0)], waterScales.xyz));
  imageStore(sediment, texel, vec4(float(sedimentByteOf(depthBetween(corners, SEDIMENT_AT) + sand)) / 255.0));
#endif
}
