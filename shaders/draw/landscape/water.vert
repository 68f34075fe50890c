#version 330 core
// The water's surface: the ground's patches with fewer quads, at the water's level.
#include "draw/landscape/patch.glsl"

out vec3 offset;

void main() {
  const float CLEARS = 0.3, MOST_FORWARD = 3.0;  // in widths of the ground's quads
  const float EXACT = 0.85;  // the finest triangles have every point that the textures have, and need little of it
  PatchVertex v = patchVertex();
  offset = offsetOf(withinBounds(v.place), seaLevel);
  float quad = pointSpacing(v) * spacing.x;
  gl_Position = clipBroughtForward(offset, CLEARS * (quad - EXACT * spacing.x), MOST_FORWARD * quad);
}
