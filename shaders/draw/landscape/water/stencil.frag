#version 330 core
// Discards the pixels that are not to get one of the G-buffer's stencil bits for water.
#include "draw/landscape/inland.glsl"
#include "draw/landscape/water/sea_level.glsl"
#pragma variants "BY_SEA SUBMERGED BY_INLAND"
#pragma variants "- NEARBY"

void main() {
#if defined(BY_SEA)
  if (!seaRay().mayBeWet) discard;
#elif defined(SUBMERGED)
  if (seaRay().drowned < 1.0) discard;
#else
  Hit hit = hitAt(ivec2(gl_FragCoord.xy));
  if (hit.what == NOTHING || hit.what == WALL || !isWaterNear(worldRay(gl_FragCoord.xy) * hit.distance)) discard;
#endif
}
