#version 330 core
// A quad around one line of a path. The attributes are two PathVertex in a row.
#include "draw/colour.glsl"
#include "draw/palette.glsl"

layout(location = 0) in vec4 from;
layout(location = 1) in vec4 to;
uniform vec2 size;
uniform float width;
uniform float strength;
out vec2 local;        // along the line from its start, and across it
flat out vec2 extent;  // its length, and half its width
flat out vec4 light;

void main() {
  vec2 line = to.xy - from.xy;
  extent = vec2(length(line), max(width * to.w, 1.0) / 2.0);
  vec2 along = extent.x > 0.0 ? line / extent.x : vec2(1.0, 0.0);
  local = vec2((gl_VertexID & 1) == 0 ? -0.5 : extent.x + 0.5, float((gl_VertexID & 2) - 1) * (extent.y + 0.5));
  vec2 pixel = from.xy + (to.w > 0.0 ? along * local.x + vec2(-along.y, along.x) * local.y : vec2(0.0));
  // A line thinner than a pixel is drawn a pixel wide and fainter. Nearer ones are brighter, too.
  light = vec4(toLinear(paletteColour(to.z)), 1.0) * strength * min(width * to.w, 1.0) * to.w * to.w;
  gl_Position = vec4((pixel / size * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
