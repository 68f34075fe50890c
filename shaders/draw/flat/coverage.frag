#version 330 core
// Lays a flat cluster over its glow, its surroundings and the backdrop.
#include "draw/colour.glsl"
#include "draw/flat/covered.glsl"
#include "draw/flat/surroundings.glsl"
#pragma variants "- GLOW"
#pragma variants "- SURROUNDED"

uniform vec4 backdrop;
uniform int dark;
uniform sampler2D bloom;
uniform float bloomStrength;
out vec4 result;

void main() {
  vec4 covered = coveredAt(ivec2(gl_FragCoord.xy));
  vec4 under = backdrop;
#ifdef SURROUNDED
  vec4 around = surroundings(dark != 0);
  under = mix(under, vec4(around.rgb, 1.0), around.a);
#endif
  vec3 light = toLinear(under.rgb);
  vec3 error = under.rgb - toDisplay(light);  // so that the backdrop comes out as it was chosen
#ifdef GLOW
  light += bloomStrength * textureLod(bloom, gl_FragCoord.xy / vec2(textureSize(coverage, 0)), 0.0).rgb;
#endif
  // Thin lines keep their weight if light ones are mixed as light, and dark ones as ink.
  result = dark != 0 ? vec4(toDisplay(mix(light, covered.rgb, covered.a)) + error * (1.0 - covered.a), 1.0)
                     : mix(under, vec4(toDisplay(covered.rgb), 1.0), covered.a);
}
