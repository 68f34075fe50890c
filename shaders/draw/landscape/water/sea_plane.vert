#version 330 core
// One triangle over the whole picture, with the depths of a level plane below the camera. It is clipped at the horizon.
#include "draw/lens.glsl"

uniform float below;  // in metres

void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0;
  float perDepth = -(axes * viewRay((corner + 1.0) * size / 2.0)).y / below;
  gl_Position = vec4(corner, 2.0 * (1.0 - depthRange.x * perDepth) / (1.0 - depthRange.x / depthRange.y) - 1.0, 1.0);
}
