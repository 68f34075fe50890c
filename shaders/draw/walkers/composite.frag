#version 330 core
// Walkers and their glow, in the display's colours with premultiplied alpha.
#include "draw/walkers/layer.glsl"
#pragma variants "- GLOW"

uniform sampler2D bloom;
uniform float bloomStrength;
out vec4 result;

void main() {
  vec4 seen = walkersAt(ivec2(gl_FragCoord.xy));
  vec3 light = seen.rgb * seen.a;
#ifdef GLOW
  light += (1.0 - seen.a) * bloomStrength * textureLod(bloom, gl_FragCoord.xy / vec2(textureSize(layer, 0)), 0.0).rgb;
#endif
  // Thin lines keep their weight if light ones are mixed as light, and dark ones as ink.
  result = vec4(dark != 0 ? toDisplay(light) : toDisplay(seen.rgb) * seen.a, seen.a);
  if (dark != 0) result.a = max(seen.a, largestOf(result.rgb));
}
