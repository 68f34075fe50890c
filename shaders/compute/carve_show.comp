#version 430
// Turns a plane of carving into a map to draw, as Carving::result does.
#include "compute/prelude.glsl"
#include "kernels/carve_rules.glsl"
#pragma variants "GROUND RIVERS SEDIMENT WATER CURRENT"

layout(local_size_x = 16, local_size_y = 4) in;
#include "shared/carve_display.glsl"
layout(binding = 0) uniform writeonly image2D map;
layout(r32i, binding = 1) uniform readonly iimage2D plane;
layout(r32i, binding = 2) uniform readonly iimage2D bases;

void main() {
  ivec2 p = ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(p, imageSize(map)))) return;
  ivec2 cell = p % imageSize(bases);
  int base = imageLoad(bases, cell).x;
  int value = imageLoad(plane, imageSize(plane) == imageSize(bases) ? cell : cell >> 1).x;
#if defined(GROUND)
  imageStore(map, p, vec4(lowest + unit * float(base > sea ? value : base)));
#elif defined(RIVERS)
  imageStore(map, p, vec4(base > sea ? logFlow(value) : 0.0));
#elif defined(SEDIMENT)
  imageStore(map, p, vec4(unit * float(value)));
#elif defined(WATER)
  imageStore(map, p, vec4(unit * float(pools != 0 && base <= sea ? sea - base : value)));
#else
  imageStore(map, p, vec4(unpackCurrent(value), 0.0, 0.0));
#endif
}
