// Where a landscape's fragments find its rivers and lakes. Its uniforms come from Shot::inland.
#include "draw/landscape/survey.glsl"
#include "draw/water_map.glsl"

#ifdef FINITE
uniform sampler2D waterMap;

vec4 waterTexelAt(vec2 place, float footprint) { return waterTexelIn(waterMap, place - bounds.xy, footprint); }
float waterFootprintOf(Survey s) { return s.footprint; }

#else
uniform sampler2DArray waterLayers;
uniform int waterLevels;
float waterLevel;  // set by waterFootprintOf()

vec4 waterOfLevel(vec2 place, int level) {
  return level < waterLevels ? textureLod(waterLayers, layerPlace(place, level), 0.0) : vec4(0.0);
}

vec4 waterTexelAt(vec2 place, float footprint) {
  return mix(waterOfLevel(place, int(waterLevel)), waterOfLevel(place, int(waterLevel) + 1), fract(waterLevel));
}

// Call this first. Only the finest level has the shore of a narrow river, so the others count as seen from afar.
float waterFootprintOf(Survey s) {
  const float AFAR = 1.6;
  waterLevel = floor(s.level) + fadeOf(s.level);
  return max(s.footprint, AFAR * min(waterLevel, 1.0));
}
#endif
