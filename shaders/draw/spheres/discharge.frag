#version 330 core
// Lights what spheres.frag left, for a discharge that glows. The palette's first colour, which its target has, does
// not.
#include "draw/colour.glsl"
#include "draw/emission.glsl"
#include "draw/palette.glsl"

uniform sampler2D gbuffer;
uniform sampler2D depths;
out vec4 result;

void main() {
  if (texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r == 1.0) discard;
  vec4 surface = texelFetch(gbuffer, ivec2(gl_FragCoord.xy), 0);
  // A ray through the middle of a channel crosses the most glowing gas.
  float glow = mix(0.5, 1.0, smoothstep(0.0, 0.35, surface.w)) * (0.3 + 0.7 * max(surface.z, 0.0));
  result = vec4(emissionOf(toLinear(paletteColour(surface.w))) * glow, 1.0);
}
