// The pack ice of a globe's cold seas: Voronoi cells of three sizes, with leads of open water between them.
#include "draw/hash.glsl"

#ifdef GLOBE
// Voronoi noise with `cells` cells along each side of its period. It gives the distance to the cell's edge, in cells,
// and two random numbers for that cell.
vec3 floeAt(vec2 place, int cells) {
  vec2 at = fract(place) * float(cells), nearest = vec2(9.0), random = vec2(0.0);
  for (int i = 0; i < 9; ++i) {
    ivec2 cell = ivec2(at) + ivec2(i % 3, i / 3) - 1;
    vec4 hash = hash4(wrapped(cell, ivec2(cells)), cells);
    float away = distance(vec2(cell) + hash.xy, at);
    random = away < nearest.x ? hash.zw : random;
    nearest = vec2(min(nearest.x, away), max(nearest.x, min(nearest.y, away)));
  }
  return vec3((nearest.y - nearest.x) / 2.0, random);
}

// The fraction that is frozen. Towards the edge of the pack the leads widen, and whole floes are missing.
float seaIceAt(vec3 offset) {
  const float FREEZES = -8.0, SOLID = 9.0;   // the year's mean in °C, and the degrees below it at which leads close
  const ivec3 CELLS = ivec3(19, 151, 1409);  // in WEATHER_PERIOD
  const vec3 DEGREES = vec3(1.5, 2.5, 2.5), LEADS = vec3(0.012, 0.03, 0.035), THIN_ICE = vec3(0.08, 0.16, 0.14);
  vec3 at = inWeather(offset, 0.0) - (eyeInClouds - seaInPlanet) / WEATHER_PERIOD;
  float footprint = footprintOnWater(offset), cold = FREEZES - climate.temperature, blur = 0.03, whole = 1.0;
  cold += 6.0 * (1.0 - smoothstep(3000.0, 9000.0, footprint)) * (textureLod(billows, 3.0 * at, 0.0).r - 0.5);
  // The cells are seen along the planet's axis, so they are left out near the equator, where they would be stretched.
  float polar = smoothstep(0.3, 0.5, abs((toPlanet * upAt(offset)).y));
  for (int size = 0; size < 3 && cold > -4.0; ++size) {
    float cells = float(CELLS[size]), perPixel = footprint * cells / WEATHER_PERIOD;
    float seen = polar * (1.0 - smoothstep(0.15, 0.6, perPixel));
    blur += 0.3 * DEGREES[size] * (1.0 - seen);
    if (seen == 0.0) continue;
    vec3 uvw = floor(cells / 3.0) * at;
    vec2 noises = vec2(textureLod(billows, uvw, 0.0).r, textureLod(billows, uvw.zxy + 0.5, 0.0).r) - 0.5;
    vec3 floe = floeAt(at.xz + 0.3 * noises / cells, CELLS[size]);
    float halfWidth = LEADS[size] * max(2.5 - 2.15 * smoothstep(0.0, SOLID, cold) + 2.2 * noises.x, 0.08);
    float lead = clamp((halfWidth - floe.x) / perPixel + 0.5, 0.0, 1.0) * min(2.0 * halfWidth / perPixel, 1.0);
    cold += DEGREES[size] * seen * (floe.y - 0.5);
    whole *= 1.0 - seen * max(0.95 * lead, THIN_ICE[size] * squared(floe.z));
  }
  return climate.physical * whole * smoothstep(-blur, blur, cold);
}
#endif
