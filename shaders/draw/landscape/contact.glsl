// Screen-space ambient occlusion, by Alchemy ambient obscurance
// (McGuire and others, 2011).
#include "draw/landscape/hits.glsl"
#include "draw/temporal_noise.glsl"

uniform int contactTaps;

// The fraction of the sky's light that is left. Its reach grows with the distance, from between blades to between
// trees.
float ambientOcclusionAt(vec3 offset, vec3 normal) {
#if DETAIL == 0
  return 1.0;
#else
  const float NEAREST = 0.5, PER_METRE = 0.022, FURTHEST = 16.0, WIDEST = 0.07;  // the last in focal lengths
  const float FLAT = 0.2, STRENGTH = 2.2, DARKEST = 0.25;
  const float GOLDEN_ANGLE = 2.39996;
  float distance = length(offset), reach = min(NEAREST + PER_METRE * distance, FURTHEST);
  float pixels = focal * min(reach / distance, WIDEST), angle = 6.2832 * interleavedGradientNoise(1),
        random = interleavedGradientNoise(0), hidden = 0.0;
  for (int i = 0; i < contactTaps; ++i, angle += GOLDEN_ANGLE) {
    vec2 pixel = floor(gl_FragCoord.xy +
                       (1.0 + pixels * (float(i) + random) / float(contactTaps)) * vec2(cos(angle), sin(angle)));
    vec3 to = worldRay(pixel + 0.5) *
                  min(hitAt(clamp(ivec2(pixel), ivec2(0), ivec2(size) - 1)).distance, 2.0 * distance + reach) -
              offset;
    float apart = length(to) + 1e-4;
    hidden += max(dot(to, normal) / apart - FLAT, 0.0) * (1.0 - smoothstep(reach, 2.5 * reach, apart));
  }
  return max(1.0 - STRENGTH * hidden / float(max(contactTaps, 1)), DARKEST);
#endif
}
