// The Grain of a place. The includer defines noiseAt(place, period, footprint), which is landNoise() less 0.5,
// repeating after `period` and blurred over `footprint`. All lengths are in GRAIN_METRES.

// Every period divides this, so places may be counted from any multiple of it.
CONSTANT float GRAIN_PERIOD = 1024.0f;
// The broad noise is bent by waves that repeat only after this, or its rows would show on a plain seen from high up.
const int BEND_PERIOD = 65536;

KERNEL float bendingWave(float along, float waves) PURE {
  float part = 2.0f * fract(along * (waves / float(BEND_PERIOD))) - 1.0f;
  return 4.0f * part * (abs(part) - 1.0f);
}

// `corner` is the point that `place` counts from.
KERNEL vec4 broadGrainAt(ivec2 corner, vec2 place, float footprint) PURE {
  const float BEND = 260.0f;
  vec2 far = vec2(corner & (BEND_PERIOD - 1)) + place;
  vec2 bend = vec2(bendingWave(far.y, 13.0f) + bendingWave(far.x + far.y, 5.0f),
                   bendingWave(far.x, 11.0f) + bendingWave(far.x - far.y, 7.0f));
  return noiseAt(place + BEND * bend, GRAIN_PERIOD, footprint);
}

// The scales repeat a prime number of times a period, so that they seldom line up.
KERNEL Grain grainAt(ivec2 corner, vec2 place, float height, float footprint, bool withFine) PURE {
  // Sheared by the height, so that patterns do not run in streaks down a cliff.
  vec2 sheared = place + vec2(0.6f, -0.45f) * height;
  Grain grain;
  grain.broad = broadGrainAt(corner, place, footprint);
  grain.middle = noiseAt(sheared, GRAIN_PERIOD / 7.0f, footprint);
  grain.fine = vec4(0.0f);
  if (withFine) grain.fine = noiseAt(sheared, GRAIN_PERIOD / 47.0f, footprint);
  return grain;
}
