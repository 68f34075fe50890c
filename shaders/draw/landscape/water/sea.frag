#version 330 core
#include "draw/landscape/water/sea_level.glsl"
#include "draw/landscape/water/surface.glsl"
// This needs the one above.
#include "draw/landscape/water/sea_ice.glsl"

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
  surface.foam = surf.y * (1.0 - smoothstep(10.0, 60.0, footprintOnWater(offset)));  // surf is narrower than that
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
  float farWeight = farWeightAt(offset);
  surface.depth = mix(surface.depth, SHALLOWEST + surface.depth / SHELF_CLARITY, farWeight);
#endif
  choosePaints();
  shadeWater(surface);
}
