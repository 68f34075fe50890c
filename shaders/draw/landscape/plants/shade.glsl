// The shadows of plants and stones; its uniforms come from PlantShadows.
#include "draw/temporal_noise.glsl"
#include "shared/shadows.glsl"

uniform sampler2D shadowMap;  // two by two cascades, of how far towards the sun each one's nearest caster lies

// The fraction of the sky that the floor of a wood loses.
const float UNDER_TREES = 0.3;

// The fraction of the sun that reaches the floor of a wood through the leaves, from all sides.
const vec3 THROUGH_CANOPY = vec3(0.115, 0.135, 0.07);

// The fraction of the sun that gets past them. Beyond the cascades, that goes by `wooded`.
float plantShadeAt(vec3 offset, float wooded) {
  const float IN_WOODS = 0.6;
  float afar = 1.0 - IN_WOODS * wooded;
#if DETAIL == 0
  return afar;
#else
  const int TAPS = 4;
  const float BLUR = 1.3, BIAS = 1.5;  // in texels
  const float SHALLOWEST = 0.25;       // metres of leaves that leave 1/e of the light
  vec3 at = offset * sunAxes;
  float edge = mix(0.8, 0.98, interleavedGradientNoise(3));
  int chosen = cascadeCount;
  for (int i = cascadeCount - 1; i >= 0; --i) {
    vec3 from = abs(at - cascades[i].xyz) / cascades[i].w;
    if (max(max(from.x, from.y), 0.3 * from.z) < edge) chosen = i;
  }
  if (chosen == cascadeCount) return afar;
  float side = float(textureSize(shadowMap, 0).x / 2), texel = 2.0 * cascades[chosen].w / side;
  vec2 middle = (at.xy - cascades[chosen].xy) / texel + side * (vec2(chosen & 1, chosen >> 1) + 0.5);
  float angle = 6.2832 * interleavedGradientNoise(2), lit = 0.0;
  vec2 aside = BLUR * vec2(cos(angle), sin(angle));
  for (int i = 0; i < TAPS; ++i, aside = vec2(-aside.y, aside.x)) {
    float caster = texelFetch(shadowMap, ivec2(middle + aside * sqrt((float(i) + 0.5) / float(TAPS))), 0).r;
    lit += exp(-max(caster - at.z - BIAS * texel, 0.0) / (SHALLOWEST + texel));
  }
  return lit / float(TAPS);
#endif
}
