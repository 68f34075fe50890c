// The Earth's air, after Hillaire, "A Scalable and Production Ready Sky and Atmosphere Rendering Technique" (2020).
// Lengths are in kilometres, and light is for a sun that gives 1 above the air.

const float EARTH_RADIUS = 6360.0f, AIR_DEPTH = 100.0f;
const float GROUND_ALBEDO = 0.14f;

// Scattering at sea level, and the heights over which it falls by a factor of e.
const vec3 RAYLEIGH = vec3(5.802e-3f, 13.558e-3f, 33.1e-3f);
const float RAYLEIGH_HEIGHT = 8.0f, MIE_HEIGHT = 1.2f;
const vec3 MIE_ALBEDO = vec3(0.92f, 0.75f, 0.55f);  // dust, which absorbs blue the most

KERNEL vec3 rayleighAt(float height) { return RAYLEIGH * exp(-height / RAYLEIGH_HEIGHT); }
// `aerosol` is its scattering at sea level.
KERNEL float mieAt(float height, float aerosol) { return aerosol * exp(-height / MIE_HEIGHT); }

KERNEL vec3 extinctionAt(float height, float aerosol) {
  // Its red is for 620 nm. At 680, as the rest, it would miss the band that makes twilight blue rather than purple.
  const vec3 OZONE = vec3(2.2e-3f, 1.881e-3f, 0.085e-3f);
  const float OZONE_HEIGHT = 25.0f, OZONE_REACH = 15.0f;
  return rayleighAt(height) + mieAt(height, aerosol) / MIE_ALBEDO +
         OZONE * max(1.0f - abs(height - OZONE_HEIGHT) / OZONE_REACH, 0.0f);
}

// Both are per steradian, by the cosine of the angle that the light turns through.
KERNEL float rayleighPhase(float turn) { return 0.0596831f * (1.0f + turn * turn); }
// Henyey and Greenstein's.
KERNEL float forwardPhase(float turn, float forwardness) {
  float spread = 1.0f + forwardness * (forwardness - 2.0f * turn);
  return 0.0795775f * (1.0f - forwardness * forwardness) / (spread * sqrt(spread));
}
KERNEL float miePhase(float turn) { return forwardPhase(turn, 0.72f); }

// A ray is given by the height that it starts at and by `up`, the sine of its elevation. `planet` is a radius.
KERNEL float horizonAt(float planet, float height) {
  return -sqrt(height * (2.0f * planet + height)) / (planet + height);
}

KERNEL float heightAlong(float planet, float height, float up, float distance) {
  float radius = planet + height, grown = distance * (distance + 2.0f * radius * up);
  return max(height + grown / (radius + sqrt(radius * radius + grown)), 0.0f);
}

// To the ground, or else to space.
KERNEL float pathLength(float planet, float height, float up) {
  float along = (planet + height) * up;
  if (up < horizonAt(planet, height))
    return -along - sqrt(max(along * along - height * (2.0f * planet + height), 0.0f));
  return -along + sqrt(along * along + (AIR_DEPTH - height) * (2.0f * planet + AIR_DEPTH + height));
}

// The tables are densest near the ground and the horizon. This gives a place in one, from 0 to 1 each way.
KERNEL float tableRow(float up) { return 0.5f + 0.5f * sign(up) * sqrt(abs(up)); }
KERNEL float upOfRow(float row) { return (2.0f * row - 1.0f) * abs(2.0f * row - 1.0f); }
KERNEL vec2 tablePlace(float height, float up) { return vec2(tableRow(up), sqrt(min(height / AIR_DEPTH, 1.0f))); }
