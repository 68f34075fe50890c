#version 430
// Runs one of carving's kernels on every cell. Its planes are the images, in order.
#include "compute/fold.glsl"
#include "compute/prelude.glsl"
#include "kernels/carve_rules.glsl"
#include "kernels/drainage.glsl"
// clang-format off
#pragma variants "PASS=descend PASS=guess PASS=incise PASS=blurEast PASS=uplift PASS=begin PASS=refine PASS=measureValleys PASS=deposit PASS=settle PASS=excavate PASS=silt PASS=claim PASS=bed"
// clang-format on

layout(local_size_x = 16, local_size_y = 4) in;
layout(std140, binding = 0) uniform Constants { CarveRules rules; };

// An array of images may be indexed by constants alone. Once the kernels are inlined, one branch of each call is left.
#define FOR_PLANES(DO) DO(0) DO(1) DO(2) DO(3) DO(4) DO(5) DO(6) DO(7)
#define DECLARE(i) layout(r32i, binding = i) uniform iimage2D plane##i;
FOR_PLANES(DECLARE)

int at(int plane, ivec2 p) {
  int value = 0;
#define LOAD(i) \
  if (plane == i) value = imageLoad(plane##i, folded(p, imageSize(plane##i))).x;
  FOR_PLANES(LOAD)
#undef LOAD
  return value;
}

void put(int plane, ivec2 p, int value) {
#define STORE(i) \
  if (plane == i) imageStore(plane##i, p, ivec4(value));
  FOR_PLANES(STORE)
}

// Only ever on the first plane.
void raise(int plane, ivec2 p, int value) {
  if (isOnMap(p, rules.size)) imageAtomicMax(plane0, folded(p, rules.size), value);
}

bool isEdge(ivec2 p) { return !isOnMap(p - 1, rules.size) || !isOnMap(p + 1, rules.size); }
ivec2 inward(ivec2 p) { return isEdge(p) ? max(min(p, rules.size - 2), 1) : p; }

#include "kernels/carve_rounds.glsl"
#include "kernels/carve_scales.glsl"
#include "kernels/carve_water.glsl"

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy);
  if (all(lessThan(p, rules.size))) PASS(p);
}
