#version 430
// Finishes a level: sculpts it, and closes up the column or row that an odd period skips.
#include "compute/terrain_common.glsl"

layout(r32f, binding = 1) uniform readonly image2D subdivided;

int heightAt(ivec2 p) {
#ifdef WRAP
  p = ivec2(subdividedIndex(p.x, level.period.x), subdividedIndex(p.y, level.period.y));
#endif
  return int(imageLoad(subdivided, p - sourceOrigin).x);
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
  put(p, sculpt(level, Around(AROUND(H)), at.x, at.y, itemKey(level.gullyKey, uint(gullyCell(at.y))),
                itemKey(level.gullyKey, uint(nextGullyCell(at.y, level.period.y)))));
}
