#version 330 core

layout(location = 0) in uint walker;  // x + 65536 y; a stuck one has every bit set, and so falls outside
uniform vec2 size;

void main() {
  gl_PointSize = 1.0;
  gl_Position = vec4((vec2(walker & 65535u, walker >> 16) + 0.5) / size * 2.0 - 1.0, 0.0, 1.0);
}
