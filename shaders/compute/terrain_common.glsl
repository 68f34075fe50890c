#include "compute/prelude.glsl"
#include "kernels/terrain.glsl"
#pragma variants "- CUBIC"
#pragma variants "- WRAP"

layout(local_size_x = 16, local_size_y = 4) in;

// Twin of Pass in src/models/terrain/gpu.cpp. A point p of a level lies at texel p - origin.
layout(std140, binding = 0) uniform Constants {
  TerrainLevel level;
  ivec2 low;  // the points or cells to make
  ivec2 high;
  ivec2 clipLow;  // the points that may be written
  ivec2 clipHigh;
  ivec2 sourceOrigin;
  ivec2 centresOrigin;
  ivec2 targetOrigin;
  int shift;  // how many levels the target lies above the coarsest lattice
};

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
