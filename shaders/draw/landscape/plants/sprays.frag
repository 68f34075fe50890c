#version 330 core
// Draws the outline and the shading of one stroke of a spray, with premultiplied alpha.
#include "draw/landscape/plants/textures.glsl"

in vec2 onStroke;
flat in int kind;
flat in vec3 shape;
flat in vec4 random;
uniform float side;
out vec4 result;

void main() {
  float along = clamp(onStroke.x, 0.0, 1.0), aside = abs(onStroke.y), width = shape.y, teeth = shape.z;
  float outline = width * (1.0 - 0.6 * along), shade = 0.2;  // of a twig
  vec2 tilt = vec2(0.0);
  if (kind == LEAF) {
    outline = width * 2.6 * sqrt(along) * (1.0 - along);
    outline *= teeth > 0.0 ? 0.45 + 0.75 * fract(teeth * along - 0.9 * aside / width) : 1.0;
    shade = 0.34 + 0.26 * random.x + 0.12 * along + 0.03 * sign(onStroke.y);
    tilt = 0.6 * (random.yz - 0.5) + 0.1 * sign(onStroke.y);
  } else if (kind == SHOOT) {
    float needle = fract((along * shape.x - aside) * 60.0);
    outline = width * (0.35 + 0.9 * needle) * min(5.0 * (1.0 - along), 1.0);
    shade = 0.27 + 0.16 * random.x + 0.22 * along * along + 0.1 * needle;
    tilt = 0.4 * (random.yz - 0.5);
  }
  result = vec4(shade, 0.5 + tilt, 1.0) * clamp((outline - aside) * side + 0.5, 0.0, 1.0);
}
