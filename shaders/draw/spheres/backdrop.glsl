// What a cluster stands against: the flat views' backdrop, with a pool of light in the middle.
#include "draw/colour.glsl"
#include "draw/frame/tone.glsl"
#include "draw/lens.glsl"

uniform vec3 backdrop;  // in sRGB
uniform float exposure;

// It looks the same at any exposure.
vec3 backdropLight() {
  const vec2 POOL_CENTRE = vec2(0.5, 0.55);
  const float POOL_RADIUS = 0.55, IN_POOL = 4.2, OUTSIDE = 0.9;
  float outward = min(length(gl_FragCoord.xy / size - POOL_CENTRE) / POOL_RADIUS, 1.0);
  return lightShownAs(toLinear(backdrop) * mix(IN_POOL, OUTSIDE, outward)) / exposure;
}
