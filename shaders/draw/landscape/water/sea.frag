#version 330 core
#include "draw/landscape/water/sea_level.glsl"
#include "draw/landscape/water/surface.glsl"

// Waves that run up the shallows and break. It gives how far they lift the water, in metres, and their foam.
vec2 surfOf(float depth, Relief waves, Grain grain) {
  const float DEEPEST = 1.1, LIFT = 0.07, EDGE = 0.1;
  const float CRESTS_PER_METRE = 1.3, CRESTS_PER_SECOND = 0.125, OUT_OF_STEP = 3.0;
  float phase =
      fract(CRESTS_PER_METRE * depth + CRESTS_PER_SECOND * time + OUT_OF_STEP * grain.middle.x + grain.fine.x);
  float crest = smoothstep(0.0, 0.08, phase) * squared(1.0 - phase);
  float lift = LIFT * wind * (sin(2.0 * PI * phase) + 2.0 * waves.height);
  float foam = crest * (1.0 - smoothstep(0.0, DEEPEST, depth)) + 0.6 * (1.0 - smoothstep(0.0, EDGE, depth + lift));
  return vec2(lift, 0.7 * min(wind, 1.0) * foam * clamp(foam + 0.3 + 4.0 * waves.tone, 0.0, 1.0));
}

#ifdef GLOBE
// The fraction that is frozen. Leads of open water cross the pack, and towards its edge it breaks up into floes.
float seaIceAt(vec3 offset) {
  const float FREEZES = -8.0;                                                  // the year's mean, in °C
  const vec3 REPEATS = vec3(3.0, 29.0, 307.0), DEGREES = vec3(5.0, 4.0, 3.0);  // of three sizes of floe
  const vec3 LEADS = vec3(0.003, 0.006, 0.009);                                // their widths, in the noise's values
  const float THIN_ICE = 0.3;
  float footprint = footprintOnWater(offset), cold = FREEZES - climate.temperature, blur = 0.03, whole = 1.0;
  vec3 at = inWeather(offset, 0.0) - (eyeInClouds - seaInPlanet) / WEATHER_PERIOD, bend = vec3(0.0);
  for (int size = 0; size < 3 && cold > -4.0; ++size) {
    float perPixel = footprint * REPEATS[size] * 5.0 / WEATHER_PERIOD, faded = min(6.0 * perPixel, 1.0);
    float value = textureLod(billows, REPEATS[size] * at + bend, 0.0).r - 0.5;
    bend = vec3(0.9, -1.3, 0.6) * value;
    cold += DEGREES[size] * (1.0 - faded) * value;
    blur += 0.12 * DEGREES[size] * faded;
    float lead = clamp((LEADS[size] - abs(value + 0.08)) / perPixel + 0.5, 0.0, 1.0) * min(LEADS[size] / perPixel, 1.0);
    whole *= 1.0 - (1.0 - faded) * (0.8 * lead + THIN_ICE * max(-value, 0.0));
  }
  return climate.physical * whole * smoothstep(-blur, blur, cold);
}
#endif

void main() {
  const float HAND = 0.05;
  SeaRay sea = seaRay();
#ifdef GLOBE
  if (!sea.mayBeWet) discard;  // its stencil may be only a plane's
#endif
  vec3 offset = sea.offset;
  Surface surface;
  surface.offset = offset;
  surface.opaque = sea.drowned;
  surface.dark = surface.foam = 0.0;
#if DETAIL == 0 && !defined(TEXTURED)
  vec2 place = placeOf(offset);
  chooseClimate(upAt(offset));
  int level = int(surfaceLevel(place, offset.y) + 0.3);
  Ground bed = groundOf(heightOnLevel(place, level), textureLod(tileLighting, layerPlace(place, level), 0.0));
  Relief waves = wavesAt(offset, 0.0);
#else
  GroundSample s = sampleGround(offset);
  Ground bed = s.ground;
  Relief waves = wavesAt(offset, s.grain.broad.w);
#endif
  float depth = mix(seaLevel - bed.height, min(sea.under, max(seaLevel - bed.height, 0.0) + 1.0), sea.close);
#if DETAIL > 0 || defined(TEXTURED)
  vec2 surf = surfOf(max(depth, 0.0), waves, s.grain);
  depth += sea.close * surf.x;
  surface.foam = surf.y * (1.0 - smoothstep(10.0, 60.0, footprintOnWater(offset)));
#endif
  // The shore fades over a pixel, or over a hand's depth of water.
  float risePerPixel = footprintOnWater(offset) * length(bed.normal.xz);
#ifdef GLOBE
  const float SHELF = 25.0;  // metres; a shelf is sea, however steeply the bed falls away beside it
  risePerPixel = min(risePerPixel, SHELF);
#endif
  surface.wet = max(clamp(depth / max(risePerPixel, HAND), 0.0, 1.0), surface.opaque);
  surface.depth = max(depth, 0.0) * seaDepthScale();
  surface.sunVisibility = bed.sunVisibility;
  surface.slope = waves.slope;
#ifdef GLOBE
  const float RAIN_AT_SEA = 3000.0;  // or a desert's coast would have the colours of its lakes
  climate.rain = RAIN_AT_SEA;
  const float RIDGES = 0.55, RIDGE_PERIOD = GRAIN_PERIOD / 13.0;
  float ice = seaIceAt(offset);
  vec4 ridges = noiseAt(patternPlace(offset).xz / GRAIN_METRES, RIDGE_PERIOD, footprintOnWater(offset) / GRAIN_METRES);
  surface.foam = max(surface.foam, ice);
  surface.slope = mix(surface.slope, RIDGES * ridges.yz, ice);
  // From afar the shallows are too narrow to see, and it is the shelf that looks pale.
  const float SHALLOWEST = 22.0, SHELF_CLARITY = 7.0;
  float afar = afarnessOf(offset);
  surface.depth = mix(surface.depth, SHALLOWEST + surface.depth / SHELF_CLARITY, afar);
#endif
  choosePaints();
  shadeWater(surface);
}
