// What the sea, lakes and rivers share. Water is drawn over the ground: it adds its own light, and says how much of the
// bed's gets through.
#include "draw/landscape/reflection.glsl"

in vec3 offset;
layout(location = 0, index = 0) out vec4 result;
layout(location = 0, index = 1) out vec4 through;

// Depths in here are in metres as if the relief were this, so that the water looks alike on maps of any scale.
const float USUAL_RELIEF = 1400.0;

// Light so far: the surface's own, and the share of the bed's.
struct Water {
  vec3 own;
  vec3 bed;
};

Water coveredBy(Water under, vec3 light, float share) {
  return Water(mix(under.own, light, share), under.bed * (1.0 - share));
}

// Two trains of ripples, and patches of calm. Each train moves a whole number of its periods in TIME_PERIOD.
vec3 rippledNormal(Survey s, vec3 ray) {
  const float BREEZE = 0.035, GUSTS = 0.14, CALM = 0.008;  // slopes
#if DETAIL == 0
  vec2 ripple = 2.0 * s.grain.middle.yz;
#else
  const float LONG_PERIOD = 16.0, SHORT_PERIOD = 4.0;                                       // in samples
  const vec2 LONG_VELOCITY = vec2(0.125, 0.0625), SHORT_VELOCITY = vec2(0.03125, 0.09375);  // in samples a second
  const float MOST_SLANTED = 0.02;
  float footprint = footprintOf(length(offset), max(-ray.y, MOST_SLANTED));
  vec2 ripple = noiseAt(s.place + time * LONG_VELOCITY, LONG_PERIOD, footprint).yz +
                noiseAt(s.place.yx - time * SHORT_VELOCITY, SHORT_PERIOD, footprint).zy;
#endif
  return normalize(vec3(ripple * max(BREEZE + GUSTS * s.grain.broad.w, CALM), 1.0).xzy);
}

// What comes up from below the surface: the bed, which loses its red first, and the water's own colour.
Water bodyOf(float depth, float dark, vec3 normal, float sunShare) {
  const vec3 MURK = vec3(0.8, 0.2, 0.22);              // per square metre of depth
  const float HALF_DEEP = 640.0, FIRST_METRES = 25.0;  // the colour is halfway to deep at about 16 m
  const float SUN_IN_SHADOW = 0.25;                    // scattered in from the side
  float deepness = depth * (depth + FIRST_METRES);
  vec3 colour = mix(paints.shallowWater, paints.deepWater, mix(deepness / (deepness + HALF_DEEP), 1.0, dark));
  vec3 clarity = 1.0 / (1.0 + depth * depth * MURK);
  return Water(colour * lightOn(normal, mix(SUN_IN_SHADOW, 1.0, sunShare), OPEN_SKY) * (1.0 - clarity), clarity);
}

// Schlick's approximation of the Fresnel term (1994), held below 1 because ripples hide the flattest angles.
float mirroredShare(vec3 ray, vec3 normal) {
  const float HEAD_ON = 0.03, GRAZING = 0.88;
  float grazing = 1.0 - clamp(dot(-ray, normal), 0.0, 1.0);
  return mix(HEAD_ON, GRAZING, squared(squared(grazing)) * grazing);
}

float glintOf(vec3 mirrored) {
  const float GLINT = 0.00025, WIDTH = 0.0003;  // the width is 1 - cos of its angle
  return GLINT / (1.0 + WIDTH - max(dot(mirrored, sun), 0.0));
}

// Writes the pixel. `depth` is in metres, and `wet` and `foam` are shares of the pixel. `dark` turns even
// shallow water to the colour of the deep.
void shadeWater(Survey s, float wet, float depth, float dark, vec3 normal, float foam) {
  const float FOAM_ALBEDO = 0.6;
  vec3 ray = normalize(offset);
  vec3 mirrored = reflect(ray, normal);
  mirrored.y = abs(mirrored.y);

  Water water = bodyOf(depth, dark, normal, s.ground.sunShare);
  water = coveredBy(water, reflection(offset, mirrored), mirroredShare(ray, normal));
  water.own += sunLight * s.ground.sunShare * glintOf(mirrored);
  water = coveredBy(water, FOAM_ALBEDO * lightOn(normal, s.ground.sunShare, OPEN_SKY), foam);

  // The bed has brought its own haze, so the water adds haze only in the share of the pixel that it takes.
  Haze haze = hazeOver(ray, length(offset));
  result = wet * vec4(water.own * haze.kept + haze.added * (1.0 - water.bed), 1.0);
  through = mix(vec4(1.0), vec4(water.bed, 0.0), wet);
}
