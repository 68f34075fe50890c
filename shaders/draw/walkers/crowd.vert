#version 330 core
// A walker as a point: one pixel with SPECKS, and otherwise a disc.
#pragma variants "- SPECKS"

layout(location = 0) in ivec3 position;
uniform mat4 toClip;
uniform vec2 size;
uniform float radius;
flat out vec2 centre;

void main() {
  gl_Position = toClip * vec4(position, 1.0);
  centre = (gl_Position.xy / gl_Position.w + 1.0) / 2.0 * size;
#ifdef SPECKS
  gl_PointSize = 1.0;
#else
  gl_PointSize = 2.0 * radius + 1.0;
#endif
}
