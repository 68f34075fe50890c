// What the sea, lakes and rivers share. Water has no triangles: it is drawn over each pixel whose ground lies under it.
// It adds its own light, and says how much of the bed's gets through. TEXTURED gives it waves.
#include "draw/landscape/materials.glsl"
#include "draw/landscape/plants/shade.glsl"
#include "draw/landscape/water/reflection.glsl"
#pragma variants "- TEXTURED"

uniform float textureDistance;  // in metres
layout(location = 0, index = 0) out vec4 result;
layout(location = 0, index = 1) out vec4 through;

struct Surface {
  vec3 offset;
  float sunVisibility;
  float wet;  // the fraction of the pixel, as are the next two
  float foam;
  float opaque;  // hides the bed, however shallow
  float depth;   // in metres
  float dark;    // turns even shallow water to the colour of the deep
  vec2 slope;
};

// Light so far: the surface's own, and the fraction of the bed's.
struct Water {
  vec3 own;
  vec3 bed;
};

Water coveredBy(Water under, vec3 light, float fraction) {
  return Water(mix(under.own, light, fraction), under.bed * (1.0 - fraction));
}

// Of a pixel on level water, in metres.
float footprintOnWater(vec3 offset) {
  const float MOST_SLANTED = 0.02;
  return footprintOf(length(offset), max(-dot(normalize(offset), upAt(offset)), MOST_SLANTED)) * spacing.x;
}

// Trains of waves, and patches of calm. Each train moves a whole number of PATTERN_PERIOD's eighths in TIME_PERIOD, and
// repeats a multiple of eight times.
Relief wavesAt(vec3 offset, float gust) {
  const float BREEZE = 0.035, GUSTS = 0.12, CALM = 0.012;
  const float SPEED = PATTERN_PERIOD / 8.0 / TIME_PERIOD;
  vec2 at = patternPlace(offset).xz;
  float footprint = footprintOnWater(offset), strength = wind * max(BREEZE + GUSTS * gust, CALM);
  vec4 swell = noiseAt((at - time * SPEED * vec2(3.0, 1.0)) / GRAIN_METRES, 16.0, footprint / GRAIN_METRES);
  Relief waves = Relief(swell.x, 1.2 * swell.yz, 0.0);
#ifdef TEXTURED
  float closeness = 1.0 - smoothstep(0.5, 1.0, length(offset) / textureDistance);
  Relief large = reliefAt(WAVES, at - time * SPEED * vec2(4.0, 1.0), 344.0, footprint);
  Relief small =
      reliefAt(WAVES, at + at.yx * vec2(1.0, -1.0) - time * SPEED * vec2(2.0, -1.0), 1256.0, 1.4 * footprint);
  waves.slope += closeness * (0.7 * large.slope + 0.5 * (small.slope + small.slope.yx * vec2(-1.0, 1.0)));
  waves.height += closeness * large.height;
  waves.tone = closeness * small.tone;
#endif
  waves.slope *= strength;
  return waves;
}

// What comes up from below the surface: the bed, which loses its red first, and the water's own colour.
Water bodyOf(Surface surface, vec3 light) {
  const vec3 MURK = vec3(0.8, 0.2, 0.22);              // per square metre of depth
  const float HALF_DEEP = 640.0, FIRST_METRES = 25.0;  // the colour is halfway to deep at about 16 m
  const float SCATTERED = 0.55;
  float deepness = surface.depth * (surface.depth + FIRST_METRES);
  vec3 colour = mix(paints.shallowWater, paints.deepWater, mix(deepness / (deepness + HALF_DEEP), 1.0, surface.dark));
  vec3 clarity = (1.0 - surface.opaque) / (1.0 + squared(surface.depth) * MURK);
  return Water(SCATTERED * colour * light * (1.0 - clarity), clarity);
}

// Schlick's approximation of the Fresnel term (1994), held below 1 because ripples hide the flattest angles.
float fresnel(vec3 ray, vec3 normal) {
  const float HEAD_ON = 0.03, GRAZING = 0.88;
  float grazing = 1.0 - clamp(dot(-ray, normal), 0.0, 1.0);
  return mix(HEAD_ON, GRAZING, squared(squared(grazing)) * grazing);
}

// The sun on waves that are too small to see, which are more the wider the pixel: GGX (Walter and others, 2007).
float glintOf(Daylight day, vec3 ray, vec3 normal, float footprint) {
  const float SMOOTHEST = 0.008, ROUGHEST = 0.03, HALF_ROUGH = 1.5, BRIGHTEST = 3.0;
  const float FROM_ORBIT = 0.1;  // the whole spread of the sea's slopes
  float roughness = squared(SMOOTHEST + FROM_ORBIT * day.tableWeight +
                            ROUGHEST * min(wind, 1.5) * footprint / (footprint + HALF_ROUGH));
  float aside = 1.0 - squared(dot(normalize(day.sun - ray), normal));
  float glint = 0.04 * roughness / (squared(roughness + aside) * max(dot(day.sun - ray, day.up), 0.4));
  return glint / (1.0 + glint / BRIGHTEST);
}

// Writes the pixel.
void shadeWater(Surface surface) {
  const float FOAM_ALBEDO = 0.6;
  const float SUN_IN_SHADOW = 0.25;  // scattered in from the side
  Daylight day = daylightAt(surface.offset);
  vec3 ray = normalize(surface.offset), normal = normalize(day.up - vec3(surface.slope, 0.0).xzy);
  vec3 mirrored = reflect(ray, normal);
  mirrored -= 2.0 * min(dot(mirrored, day.up), 0.0) * day.up;
  vec3 sunlight = sunlightAt(day, surface.offset);
  float sunVisibility = surface.sunVisibility * plantShadeAt(surface.offset, 0.0), mirrors = fresnel(ray, normal);

  Water water = bodyOf(surface, lightOn(day, normal, sunlight * mix(SUN_IN_SHADOW, 1.0, sunVisibility), OPEN_SKY));
  vec3 glint = sunlight * sunVisibility * glintOf(day, ray, normal, footprintOnWater(surface.offset));
#ifdef GLOBE
  // Water that is far away, or far below, mirrors its own sky and not the camera's.
  const float OWN_SKY = 1.3, LOW = 1500.0, HIGH = 9000.0;
  float ownSkyWeight = max(day.tableWeight * smoothstep(0.0, LOW, eyeHeight), smoothstep(LOW, HIGH, -surface.offset.y));
  vec3 image = OWN_SKY * day.skyAbove * ownSkyWeight;
  if (ownSkyWeight < 1.0) image += reflection(surface.offset, mirrored) * (1.0 - ownSkyWeight);
#else
  vec3 image = reflection(surface.offset, mirrored);
#endif
  water = coveredBy(water, image + glint, mirrors);
  water = coveredBy(water, FOAM_ALBEDO * lightOn(day, normal, sunlight * sunVisibility, OPEN_SKY), surface.foam);

  // The bed has brought its own haze, so the water adds haze only in the fraction of the pixel that it takes.
  Haze haze = hazeOver(day, ray, length(surface.offset), clearSky(ray));
  result = surface.wet * vec4(water.own * haze.kept + haze.added * (1.0 - water.bed), 1.0);
  through = mix(vec4(1.0), vec4(water.bed, 0.0), surface.wet);
}
