#version 330 core
// Rivers and lakes.
#include "draw/landscape/inland.glsl"
#include "draw/landscape/water.glsl"

// Noise that the current carries, drawn out into streaks. Two copies take turns, each fading out before the bends of
// the river tear it.
vec4 carriedNoise(Survey s, vec2 velocity, float period) {
  const float SECONDS = 2.0;
  const float STREAK = 0.04;  // of the period, between two of its samples
  const int SAMPLES = DETAIL + 1;
  const vec2 ELSEWHERE = vec2(0.37, 0.61);
  float turn = time / SECONDS + 2.0 * s.grain.middle.x;  // out of step from place to place, or all would pulse
  vec2 upstream = -STREAK * period * velocity / max(length(velocity), 1e-6);
  vec4 sum = vec4(0.0);
  for (int copy = 0; copy < 2; ++copy) {
    float age = fract(turn + 0.5 * float(copy)) - 0.5;
    vec2 place = s.place - velocity * SECONDS * age + ELSEWHERE * period * float(copy);
    for (int i = 0; i < SAMPLES; ++i)
      sum += sqrt(1.0 - 2.0 * abs(age)) * noiseAt(place + float(i) * upstream, period, s.footprint);
  }
  return sum * inversesqrt(float(SAMPLES));
}

// Flecks on a slow river, and white water on a steep one.
float foamOf(float noise, float steep, float footprint) {
  const float FLECKS = -0.25, WHITE_WATER = 0.35, EDGE = 0.8;
  const float FAINTEST = 0.06;
  const float BLURRED_EDGE = 0.15;  // from afar, where the noise has faded
  return mix(FAINTEST, 1.0, steep) *
         smoothstep(-BLURRED_EDGE * min(footprint, 1.0), EDGE, noise + mix(FLECKS, WHITE_WATER, steep));
}

void main() {
  const float SLOWEST = 0.15, FASTEST = 0.45;          // in samples a second
  const float RIFFLE = 0.02, TORRENT = 0.3;            // slopes
  const float EDDIES = 8.0, FROTH = 2.0, SPRAY = 0.5;  // periods, in samples
  const float LAKE_RIPPLES = 0.45, RIVER_RIPPLES = 0.16, TORRENT_RIPPLES = 0.6;
  const float METRES_PER_SPACING = 10.0, PEAT = 0.5;
  const float SHALLOWEST = 0.45, MARGIN = 0.35;  // in spacings, and a coverage
  const float CLOSE = 0.3, AFAR = 1.0;           // footprints
  const float THIN_FROM = 0.6, ALL_THIN = 3.0, BOLDER = 2.5, SHEEN = 0.12;
  Survey s = surveyAt(offset);
  float footprint = waterFootprintOf(s);
  float wet = wetShareAt(s.place, footprint);
  if (wet <= 0.0 || eyeHeight + offset.y < seaLevel) discard;

  Inland inland = inlandAt(s.place, footprint);
  float river = length(inland.current), steep = clamp((inland.slope - RIFFLE) / (TORRENT - RIFFLE), 0.0, 1.0);
  vec2 velocity = inland.current * mix(SLOWEST, FASTEST, steep);
  vec4 waves = carriedNoise(s, velocity, EDDIES);
#if DETAIL > 0
  waves = 0.7 * (waves + carriedNoise(s, velocity, FROTH));
#endif
#if DETAIL > 1
  waves += 0.6 * carriedNoise(s, velocity, SPRAY);
#endif
  vec2 tilt = mix(LAKE_RIPPLES * rippledNormal(s, normalize(offset)).xz,
                  waves.yz * mix(RIVER_RIPPLES, TORRENT_RIPPLES, steep), river);

  // Only its margins may look clear. Otherwise a river on gentle land, or with its banks averaged in, looks like a
  // road.
  float offshore = max(smoothstep(MARGIN, 1.0, inland.coverage), smoothstep(CLOSE, AFAR, footprint));
  float depth = max(inland.depth, SHALLOWEST * offshore);
  // A river that is thinner than a pixel would be lost among the woods, so it is made bolder and paler.
  float thin = river * smoothstep(THIN_FROM, ALL_THIN, s.footprint);
  shadeWater(s, mix(wet, min(BOLDER * wet, 1.0), thin), depth * METRES_PER_SPACING, PEAT * (1.0 - thin),
             normalize(vec3(tilt, 1.0).xzy), max(river * foamOf(waves.x, steep, s.footprint), SHEEN * thin));
}
