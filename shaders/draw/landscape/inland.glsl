// Where a landscape's fragments find its rivers and lakes. Its uniforms come from FrameContext::inland.
#include "draw/landscape/ground_sample.glsl"
#include "draw/water_map.glsl"
#pragma variants "- DRAINS"

#ifdef FINITE
uniform sampler2D waterMap;
vec2 toMap;  // from a place to that of the map; set by waterFootprintOf() and isWaterNear()

vec4 waterTexelAt(vec2 place, float footprint) { return waterTexelIn(waterMap, place + toMap, footprint); }

// Call this first.
float waterFootprintOf(GroundSample s) {
  toMap = mapPlaceOf(s.frame.place) - s.frame.place;
  return s.footprint;
}

// A quick look, before the pixel's own footprint is known.
bool isWaterNear(vec3 offset) {
  vec2 place = placeOf(offset);
  toMap = mapPlaceOf(place) - place;
  return waterTexelAt(place, 4.0 * footprintOf(length(offset), 1.0)).w > 0.0;
}

#else
uniform sampler2DArray waterLayers;
uniform int waterLevels;
float waterLevel;  // set by waterFootprintOf()

vec4 waterOfLevel(vec2 place, int level) {
  vec3 at = vec3(layerPlace(place, level).xy, layerIn(waterLayers, level));
  return level < waterLevels ? textureLod(waterLayers, at, 0.0) : vec4(0.0);
}

vec4 waterTexelAt(vec2 place, float footprint) {
  return mix(waterOfLevel(place, int(waterLevel)), waterOfLevel(place, int(waterLevel) + 1), fract(waterLevel));
}

// Call this first. Only the finest level has the shore of a narrow river, so the others count as seen from afar.
float waterFootprintOf(GroundSample s) {
  const float AFAR = 1.6;
  waterLevel = floor(s.level) + fadeOf(s.level);
  return max(s.footprint, AFAR * min(waterLevel, 1.0));
}

bool isWaterNear(vec3 offset) {
  vec2 place = placeOf(offset);
  int level = int(surfaceLevel(place, offset.y));
#ifdef GLOBE
  return waterOfLevel(place, level).x != 0.0;  // coarser levels leave out the smaller rivers
#else
  return level < waterLevels && waterOfLevel(place, min(level + 1, waterLevels - 1)).w > 0.0;
#endif
}
#endif

const float SHORE_WIDTH = 1.4;  // in samples

// The water's coverage over SHORE_WIDTH at which the turf ends. It is low beside bars of gravel.
float brinkOf(Grain grain, float ragged) {
  const float ON_BARS = 0.08, ON_BANKS = 0.62, BARS_FROM = -0.02, ALL_BAR = 0.14, RAGGED = 0.9;
  return mix(ON_BANKS, ON_BARS, smoothstep(BARS_FROM, ALL_BAR, grain.middle.x + 0.7 * grain.fine.x)) *
         (1.0 + RAGGED * ragged);
}
