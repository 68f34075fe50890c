#version 330 core
// A strip round a finite field, from its base up to the water's level.
#include "draw/landscape/world.glsl"

out vec3 offset;

// The ground's own sides lie in the same planes, and must hide this.
const float BEHIND = 1.0002;

void main() {
  int corner = (gl_VertexID >> 1) & 3;
  vec2 place = vec2(corner == 1 || corner == 2 ? bounds.z : bounds.x, corner >= 2 ? bounds.w : bounds.y);
  offset = offsetOf(place, (gl_VertexID & 1) == 0 ? baseHeight : seaLevel);
  gl_Position = clipWithDepthScaled(offset, BEHIND);
}
