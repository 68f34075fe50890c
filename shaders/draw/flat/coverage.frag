#version 330 core
// Turns the sums that discs.frag made into a picture.
#include "draw/colour.glsl"
#pragma variants "- GLOW"

uniform sampler2D coverage;
uniform float pixelsPerDiameter;
uniform vec3 backdrop;
out vec4 result;

// A fractal of dimension 1.7 covers less of each pixel as more of it falls into one, by about this power of the scale.
// The gain makes up for that, once a particle is narrower than WIDE pixels.
const float THINNING = 0.33, WIDE = 2.0, LEAST_GAIN = 1.15;
const float GLOW_STRENGTH = 0.012, NEAR_GLOW = 3.0, FAR_GLOW = 5.0;  // the last two are mip levels

void main() {
  vec4 sum = texelFetch(coverage, ivec2(gl_FragCoord.xy), 0);
  float gain = LEAST_GAIN * pow(max(WIDE / pixelsPerDiameter, 1.0), THINNING);
  vec3 light = toLinear(backdrop);
#ifdef GLOW
  vec2 texel = 1.0 / vec2(textureSize(coverage, 0));
  for (int i = 0; i < 4; ++i) {
    vec2 aside = vec2(i & 1, i >> 1) - 0.5;
    light += GLOW_STRENGTH * gain *
             (textureLod(coverage, (gl_FragCoord.xy + exp2(NEAR_GLOW) * aside) * texel, NEAR_GLOW).rgb +
              textureLod(coverage, (gl_FragCoord.xy + exp2(FAR_GLOW) * aside) * texel, FAR_GLOW).rgb);
  }
#endif
  result = vec4(toDisplay(mix(light, sum.rgb / max(sum.a, 1e-9), min(sum.a * gain, 1.0))), 1.0);
}
