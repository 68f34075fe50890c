#version 330 core
// The water's surface: the ground's patches with fewer quads, at the water's level.
#include "draw/landscape/patch.glsl"

out vec3 offset;

// water.frag finds the shore in the textures, which are finer than the ground's triangles. Those would cut corners off
// the water, so its depth is brought forward: enough to clear ground this high, but never by much. Both lengths are in
// widths of the ground's quads.
const float CLEARS = 0.3, MOST_FORWARD = 3.0;
const float LARGEST_SHARE = 0.25;  // of the distance

void main() {
  PatchVertex v = patchVertex();
  vec2 place = v.place;
#ifdef FINITE
  place = clamp(place, bounds.xy, bounds.zw);
#endif
  offset = offsetOf(place, seaLevel);
  // The finest triangles have every point that the textures have, and need little of it.
  const float EXACT = 0.85;
  float quad = pointSpacing(v) * spacing.x;
  float forward =
      min(CLEARS * (quad - EXACT * spacing.x) / max(-offset.y, 1e-9), MOST_FORWARD * quad / max(length(offset), 1e-9));
  gl_Position = clipWithDepthScaled(offset, 1.0 - min(forward, LARGEST_SHARE));
}
