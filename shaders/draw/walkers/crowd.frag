#version 330 core
// Adds one walker, and the area that it covers.
#pragma variants "- SPECKS"

uniform float radius;
flat in vec2 centre;
out vec4 result;

void main() {
#ifdef SPECKS
  result = vec4(1.0, 0.8, 0.0, 0.0);
#else
  const float PI = 3.14159265;
  float cover = clamp(radius + 0.5 - distance(gl_FragCoord.xy, centre), 0.0, 1.0);
  result = cover * vec4(1.0 / (PI * (radius * radius + 1.0 / 12.0)), 1.6, 0.0, 0.0);
#endif
}
