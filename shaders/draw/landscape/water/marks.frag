#version 330 core
// Keeps the pixels that are to have one of the marks of Surfaces.
#include "draw/landscape/inland.glsl"
#include "draw/landscape/water/sea_level.glsl"
#pragma variants "BY_SEA DROWNED BY_INLAND"

void main() {
#if defined(BY_SEA)
  if (!seaRay().mayBeWet) discard;
#elif defined(DROWNED)
  if (seaRay().drowned < 1.0) discard;
#else
  Hit hit = hitAt(ivec2(gl_FragCoord.xy));
  if (hit.what == NOTHING || hit.what == WALL || !isWaterNear(worldRay(gl_FragCoord.xy) * hit.distance)) discard;
#endif
}
