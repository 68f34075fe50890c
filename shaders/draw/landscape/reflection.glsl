// The mountains and the sky in the water, found by stepping along the mirrored ray.
#include "draw/landscape/paint.glsl"

#if DETAIL == 0
vec3 reflection(vec3 from, vec3 ray) { return clearSky(ray); }
#else

// A step is the longer of two: a multiple of the gap to the ground below, and a share of the way so far.
const int MIRROR_STEPS = DETAIL == 1 ? 14 : 36;
const float STEP_PER_GAP = DETAIL == 1 ? 2.0 : 0.9;
const float STEP_PER_DISTANCE = DETAIL == 1 ? 0.3 : 0.07;

// Ripples blur the image, so it has only the broad grain.
vec3 mirroredGround(vec2 place, int level) {
  const float FOOTPRINT = 4.0;
  Ground ground = groundAt(place, float(level));
  Site site = siteOf(ground, 0.0);
  Grain grain = Grain(broadGrainAt(anchor, place, FOOTPRINT), vec4(0.0), vec4(0.0));
  return albedoOf(coverOf(climate, site, grain), site, grain) *
         lightOn(ground.normal, ground.sunShare, ground.skyShare);
}

// `from` is an offset on the water.
vec3 reflection(vec3 from, vec3 ray) {
  const float FIRST_STEP = 2.0;   // in samples
  const float ABOVE_PEAKS = 1.5;  // in reliefs
  float distance = FIRST_STEP * spacing.x, before = 0.0, gapBefore = 1e-3;
  for (int i = 0; i < MIRROR_STEPS; ++i) {
    vec2 place = placeOf(from + ray * distance);
#ifdef FINITE
    if (clamp(place, bounds.xy, bounds.zw) != place) break;
#endif
    int level = min(int(surfaceLevel(place, from.y)) + 1, topLevel);
    float gap =
        eyeHeight + from.y + ray.y * distance - textureLod(heights, layerPlace(place, level), 0.0).r * metresPerSample;
    if (gap < 0.0) {
      distance = mix(before, distance, gapBefore / (gapBefore - gap));
      return mix(hazeColour(ray), mirroredGround(placeOf(from + ray * distance), level), keptThroughAir(ray, distance));
    }
    before = distance;
    gapBefore = gap;
    if (ray.y * distance > ABOVE_PEAKS * relief()) break;
    distance += max(STEP_PER_GAP * gap, STEP_PER_DISTANCE * distance);
  }
  return sky(ray);
}
#endif
