#version 330 core
// A disc, or a line with round ends. It adds its colour times the fraction of the pixel that it covers, and that
// fraction.
#include "draw/colour.glsl"
#include "draw/palette.glsl"

flat in vec4 ends;
flat in vec2 radiusAndShade;
out vec4 result;

const float PI = 3.14159;
// Radii in pixels, between which a disc stops being a speck, and starts to be shaded like a dome.
const float SPECK = 0.45, DISC = 0.7, FLAT = 2.0, DOMED = 8.0;
const float DARK_RIM = 0.45;

void main() {
  float radius = radiusAndShade.x;
  vec2 offset = gl_FragCoord.xy - ends.xy;
  offset -= ends.zw * clamp(dot(offset, ends.zw) / max(dot(ends.zw, ends.zw), 1e-9), 0.0, 1.0);
  // A disc smaller than a pixel shares its area among the four nearest.
  vec2 tent = max(1.0 - abs(offset), 0.0);
  float cover = mix(tent.x * tent.y * PI * radius * radius, clamp(radius + 0.5 - length(offset), 0.0, 1.0),
                    smoothstep(SPECK, DISC, radius));
  float dome = 1.0 - DARK_RIM * smoothstep(FLAT, DOMED, radius) * min(dot(offset, offset) / (radius * radius), 1.0);
  result = vec4(toLinear(paletteColour(radiusAndShade.y)) * dome, 1.0) * cover;
}
