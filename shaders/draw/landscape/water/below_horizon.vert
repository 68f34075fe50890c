#version 330 core
// One triangle on the far plane that covers the rows whose rays go down, which alone can meet the sea.
#include "draw/lens.glsl"

void main() {
  const float MARGIN = 2.0;  // in pixels, for the jitter
  float row = (focal * axes[2].y + abs(axes[0].y) * size.x / 2.0) / max(axes[1].y, 1e-6) + MARGIN;
  float top = clamp(2.0 * row / size.y, -1.0, 1.0);
  gl_Position = vec4(4.0 * float(gl_VertexID & 1) - 1.0, top - 2.0 * (top + 1.0) * float(gl_VertexID >> 1), 1.0, 1.0);
}
