#version 330 core
// Adds colour times coverage, and coverage.
#include "draw/colour.glsl"

flat in vec4 ends;
flat in vec2 radiusAndShade;
out vec4 result;

void main() {
  float radius = radiusAndShade.x;
  vec2 offset = gl_FragCoord.xy - ends.xy;
  offset -= ends.zw * clamp(dot(offset, ends.zw) / max(dot(ends.zw, ends.zw), 1e-9), 0.0, 1.0);
  // A disc smaller than a pixel shares its area among the four nearest.
  vec2 tent = max(1.0 - abs(offset), 0.0);
  float cover = mix(tent.x * tent.y * 3.14159 * radius * radius, clamp(radius + 0.5 - length(offset), 0.0, 1.0),
                    smoothstep(0.45, 0.7, radius));
  float dome = 1.0 - 0.45 * smoothstep(2.0, 8.0, radius) * min(dot(offset, offset) / (radius * radius), 1.0);
  result = vec4(toLinear(paletteColour(radiusAndShade.y)) * dome, 1.0) * cover;
}
