#version 330 core
// The ends are square and box-filtered, so that the lines of a path add up evenly where they join.

in vec2 local;
flat in vec2 extent;
flat in vec4 light;
out vec4 result;

void main() {
  float along = clamp(local.x + 0.5, 0.0, 1.0) - clamp(local.x - extent.x + 0.5, 0.0, 1.0);
  result = light * along * clamp(extent.y + 0.5 - abs(local.y), 0.0, 1.0);
}
