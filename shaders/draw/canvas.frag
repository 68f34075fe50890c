#version 330 core

in vec2 local;
flat in vec4 colour;
flat in vec2 shape;  // half length and radius; a radius below 0 marks a glyph
uniform sampler2D atlas;
out vec4 result;

void main() {
  float fromLine = length(vec2(max(abs(local.x) - shape.x, 0.0), local.y));
  float cover = shape.y < 0.0 ? textureLod(atlas, local, 0.0).r : clamp(shape.y + 0.5 - fromLine, 0.0, 1.0);
  result = vec4(colour.rgb, 1.0) * colour.a * cover;
}
