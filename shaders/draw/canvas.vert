#version 330 core

layout(location = 0) in vec4 place;
layout(location = 1) in vec4 colourIn;
layout(location = 2) in vec2 shapeIn;
uniform vec2 size;
out vec2 local;
flat out vec4 colour;
flat out vec2 shape;

void main() {
  local = place.zw;
  colour = colourIn;
  shape = shapeIn;
  gl_Position = vec4((place.xy / size * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
