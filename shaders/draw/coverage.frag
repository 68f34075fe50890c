#version 330 core
#include "draw/colour.glsl"
#pragma variants "- GLOW"

uniform sampler2D coverage;
uniform float pixelsPerDiameter;
uniform vec3 backdrop;
out vec4 result;

void main() {
  vec4 sum = texelFetch(coverage, ivec2(gl_FragCoord.xy), 0);
  // A fractal thins out as more of it falls into each pixel, by the power 2 - 1.7 of the scale; this makes up for that.
  float gain = 1.15 * pow(max(2.0 / pixelsPerDiameter, 1.0), 0.33);
  vec3 light = toLinear(backdrop);
#ifdef GLOW
  vec2 texel = 1.0 / vec2(textureSize(coverage, 0));
  for (int i = 0; i < 4; ++i) {
    vec2 aside = vec2(i & 1, i >> 1) - 0.5;
    light += 0.012 * gain *
             (textureLod(coverage, (gl_FragCoord.xy + 8.0 * aside) * texel, 3.0).rgb +
              textureLod(coverage, (gl_FragCoord.xy + 32.0 * aside) * texel, 5.0).rgb);
  }
#endif
  result = vec4(toDisplay(mix(light, sum.rgb / max(sum.a, 1e-9), min(sum.a * gain, 1.0))), 1.0);
}
