#version 430
// Finishes a level: squeezes it into an odd period, and sculpts it.
#include "compute/terrain_common.glsl"

layout(r32f, binding = 1) uniform readonly image2D subdivided;

int subdividedAt(int x, int y) { return int(imageLoad(subdivided, ivec2(x, y) - sourceOrigin).x); }

int heightAt(ivec2 p) {
#ifdef WRAP
  return SQUEEZED(subdividedAt, p, level.period);
#else
  return subdividedAt(p.x, p.y);
#endif
}
#define H(dx, dy) heightAt(p + ivec2(dx, dy))

void main() {
  ivec2 p = low + ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(p, high))) return;
  if (level.sculpted == 0) {
    put(p, heightAt(p));
    return;
  }
  ivec2 at = wrapPoint(p, level.period);
  put(p, sculpt(level, Around(AROUND(H)), at.x, at.y));
}
