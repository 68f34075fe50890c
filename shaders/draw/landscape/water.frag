#version 330 core
// The sea.
#include "draw/landscape/water.glsl"

// The shore fades over a pixel, or over a hand's depth of water.
float wetnessOf(Survey s) {
  const float HAND = 1e-4;  // of the relief
  float risePerPixel = s.footprint * spacing.x * length(s.ground.normal.xz);
  return clamp((seaLevel - s.ground.height) / max(risePerPixel, HAND * relief()), 0.0, 1.0);
}

// Bands of foam that run up the shallows.
float surfOf(float depth, Grain grain) {
  const float DEEPEST = 1.1, RAGGED_EDGE = 1.5, MOST_OPAQUE = 0.45, PULSE = 0.45;
  const float RADIANS_PER_METRE = 5.0, RADIANS_PER_SECOND = 1.5707963, OUT_OF_STEP = 9.0;
  float wave = sin(RADIANS_PER_METRE * depth + RADIANS_PER_SECOND * time + OUT_OF_STEP * grain.middle.x);
  return MOST_OPAQUE * (1.0 - smoothstep(0.0, DEEPEST, depth + RAGGED_EDGE * grain.fine.x)) * mix(1.0, wave, PULSE);
}

void main() {
  Survey s = surveyAt(offset);
  float wet = wetnessOf(s);
  if (wet <= 0.0) discard;
  float depth = (seaLevel - s.ground.height) / relief() * USUAL_RELIEF;
  shadeWater(s, wet, depth, 0.0, rippledNormal(s, normalize(offset)), DETAIL > 0 ? surfOf(depth, s.grain) : 0.0);
}
