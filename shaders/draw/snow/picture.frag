#version 330 core
// Adds the glow, and maps the light to the display. Over a backdrop of the user's, only the ice is kept.
#include "draw/colour.glsl"

uniform sampler2D light;
uniform sampler2D bloom;
uniform float bloomStrength;
uniform vec4 backdrop;
uniform int showsLamp;
out vec4 result;

void main() {
  vec4 here = texelFetch(light, ivec2(gl_FragCoord.xy), 0);
  here.rgb += bloomStrength * textureLod(bloom, gl_FragCoord.xy / vec2(textureSize(light, 0)), 0.0).rgb;
  vec3 colour = toDisplay(1.0 - exp(-1.4 * here.rgb)) + (gradientNoise(gl_FragCoord.xy) - 0.5) / 255.0;
  result = mix(backdrop, vec4(colour, 1.0), showsLamp != 0 ? 1.0 : here.a);
}
