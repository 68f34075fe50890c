// The Grain of a place. The includer defines noiseAt(place, period, footprint), which is landNoise() less 0.5,
// repeating after `period` and blurred over `footprint`. It also includes waves.glsl. All lengths are in GRAIN_METRES.

// Every period divides this, so places may be counted from any multiple of it.
CONSTANT float GRAIN_PERIOD = 1024.0f;
// The noise is bent by waves that repeat only after BEND_PERIOD, or its rows would show on a plain seen from high up.

// `corner` is the point that `place` counts from.
KERNEL vec2 turnsAt(ivec2 corner, vec2 place) PURE {
  return (vec2(corner & (BEND_PERIOD - 1)) + place) / float(BEND_PERIOD);
}

// `straight` and `slanting` are numbers of waves in a turn.
KERNEL vec2 bendOf(vec2 turns, vec2 straight, vec2 slanting) PURE {
  return parabolicWaves(vec2(turns.y, turns.x) * straight) +
         parabolicWaves(vec2(turns.x + turns.y, turns.x - turns.y) * slanting);
}

KERNEL vec4 broadGrainAt(ivec2 corner, vec2 place, float footprint) PURE {
  const float BEND = 260.0f;
  vec2 bend = bendOf(turnsAt(corner, place), vec2(13.0f, 11.0f), vec2(5.0f, 7.0f));
  return noiseAt(place + BEND * bend, GRAIN_PERIOD, footprint);
}

// Bending enough to hide so short a period would smear it. Instead, winding bands each take their own part of the
// noise, every other one mirrored, and fade into the next at an even contrast. From afar only its longest waves would
// be left, which look like a weave.
KERNEL vec4 fineGrainAt(vec2 place, vec2 sheared, float footprint) PURE {
  const float PERIOD = GRAIN_PERIOD / 47.0f, PAIRS = 0.8f, FADED_AT = 3.0f, LEFT = 0.3f;
  const vec2 SHIFT = vec2(0.7549f, 0.5698f) * PERIOD;
  vec2 waves = bendOf(place / GRAIN_PERIOD, vec2(7.0f, 9.0f), vec2(5.0f, 4.0f));
  float pair = PAIRS * (waves.x + waves.y), fraction = abs(2.0f * fract(pair) - 1.0f);
  vec4 plain = noiseAt(sheared + floor(pair) * SHIFT, PERIOD, footprint);
  vec4 mirrored = noiseAt(vec2(sheared.y, sheared.x) + floor(pair + 0.5f) * SHIFT, PERIOD, footprint);
  return mix(plain, mirrored, fraction) *
         (mix(1.0f, LEFT, smoothstep(1.0f, FADED_AT, footprint)) / length(vec2(fraction, 1.0f - fraction)));
}

// The scales repeat a prime number of times a period, so that they seldom line up.
KERNEL Grain grainAt(ivec2 corner, vec2 place, float height, float footprint, bool withFine) PURE {
  const float BEND = 38.0f;
  // Sheared by the height, so that patterns do not run in streaks down a cliff.
  vec2 sheared = place + vec2(0.6f, -0.45f) * height;
  vec2 turns = turnsAt(corner, place);
  Grain grain;
  grain.broad = broadGrainAt(corner, place, footprint);
  grain.middle = noiseAt(sheared + BEND * parabolicWaves(vec2(turns.y, turns.x) * vec2(83.0f, 71.0f)),
                         GRAIN_PERIOD / 7.0f, footprint);
  grain.fine = vec4(0.0f);
  if (withFine) grain.fine = fineGrainAt(place, sheared, footprint);
  return grain;
}
