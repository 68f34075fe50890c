#include "compute/prelude.glsl"
#include "kernels/terrain.glsl"
#pragma variants "- CUBIC"
#pragma variants "- WRAP"

layout(local_size_x = 16, local_size_y = 4) in;

#include "shared/terrain_pass.glsl"

// Heights are whole numbers that floats hold exactly, so that renderers can filter them.
layout(r32f, binding = 0) uniform writeonly restrict image2D target;

void put(ivec2 p, int height) { imageStore(target, p - targetOrigin, vec4(height)); }

ivec2 wrapPoint(ivec2 p, ivec2 period) {
#ifdef WRAP
  return ivec2(wrapIndex(p.x, period.x), wrapIndex(p.y, period.y));
#else
  return p;
#endif
}

int amplitudeBetween(int amplitude, int a, int b, int c, int d) {
  return slopedAmplitude(amplitude, level.slopeGain, a, b, c, d);
}
