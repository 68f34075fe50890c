#version 330 core
// Rivers and lakes.
#include "draw/landscape/inland.glsl"
#include "draw/landscape/water/surface.glsl"

#pragma variants "- NEARBY"

uniform float exaggeration;

// Noise that the current carries, drawn out into streaks. Two copies take turns, each fading out before the bends of
// the river tear it. Lengths are in GRAIN_METRES.
vec4 carriedNoise(vec2 at, float turn, vec2 velocity, float period, float footprint) {
  const float STREAK = 0.04;  // of the period, between two of its samples
  const int SAMPLES = DETAIL == 0 ? 1 : 2;
  const vec2 ELSEWHERE = vec2(0.37, 0.61);
  vec2 upstream = -STREAK * period * velocity / max(length(velocity), 1e-6);
  vec4 sum = vec4(0.0);
  for (int copy = 0; copy < 2; ++copy) {
    float age = fract(turn + 0.5 * float(copy)) - 0.5;
    vec2 place = at - velocity * age + ELSEWHERE * period * float(copy);
    for (int i = 0; i < SAMPLES; ++i)
      sum += sqrt(1.0 - 2.0 * abs(age)) * noiseAt(place + float(i) * upstream, period, footprint);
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
  const float SECONDS = 2.0, SLOWEST = 0.2, FASTEST = 0.8;  // of a turn, and how far the water goes in one
  const float RIFFLE = 0.02, TORRENT = 0.3;                 // slopes
  const float EDDIES = 8.0, FROTH = 1.0;                    // periods
  const float LAKE_RIPPLES = 0.5, RIVER_RIPPLES = 0.1, TORRENT_RIPPLES = 0.6;
  const float METRES_PER_SPACING = 10.0, PEAT = 0.6, HAND = 0.05;
  const float SHALLOWEST = 0.45, MARGIN = 0.35;  // in spacings, and a coverage
  const float CLOSE = 0.3, AFAR = 1.0;           // footprints
  const float THIN_FROM = 0.6, ALL_THIN = 3.0, BOLDER = 2.5, SHEEN = 0.12;
  Hit hit = hitAt(ivec2(gl_FragCoord.xy));
  vec3 ray = worldRay(gl_FragCoord.xy), bed = ray * hit.distance;

  // The surface is taken to be level between where the ray enters it and where it meets the bed.
  GroundSample s = sampleGround(bed);
  choosePaints();
  float footprint = waterFootprintOf(s), close = hit.what == PLANT ? 1.0 : closeWeightAt(hit.distance);
  Inland inland = inlandAt(s.frame.place, footprint);
  float level = s.ground.height + inland.depth * spacing.x * exaggeration;
  float under = level - heightOf(bed) - 0.5 * (1.0 - smoothstep(0.0, 0.2, inland.coverage));
  float wet =
      mix(wetFractionAt(s.frame.place, footprint), inland.coverage > 0.0 ? clamp(under / HAND, 0.0, 1.0) : 0.0, close);
  if (wet <= 0.0 || level < seaLevel) discard;
  Surface surface;
  surface.offset = bed * clamp((level - eyeHeight) / min(heightOf(bed) - eyeHeight, -1e-3), 0.2, 1.0);
  if (level > eyeHeight || ray.y >= 0.0) surface.offset = bed;
  float bedDepth = mix(inland.depth, under / (spacing.x * exaggeration), close);
  Inland above = inlandAt(placeOf(surface.offset), footprint);
  if (above.coverage > 0.0) inland = above;

  float river = length(inland.current), steep = clamp((inland.slope - RIFFLE) / (TORRENT - RIFFLE), 0.0, 1.0);
  vec2 velocity = inland.current * mix(SLOWEST, FASTEST, steep), at = patternPlace(surface.offset).xz / GRAIN_METRES;
  float turn = time / SECONDS + 2.0 * s.grain.middle.x;  // out of step from place to place, or all would pulse
  float blur = footprintOnWater(surface.offset) / GRAIN_METRES;
  vec4 waves = carriedNoise(at, turn, velocity, EDDIES, blur);
#if DETAIL > 0 || defined(TEXTURED)
  waves = 0.7 * (waves + carriedNoise(at, turn, velocity, FROTH, blur));
#endif
  surface.slope = LAKE_RIPPLES * wavesAt(surface.offset, s.grain.broad.w).slope +
                  river * waves.yz * mix(RIVER_RIPPLES, TORRENT_RIPPLES, steep);

  // Only its margins may look clear. Otherwise a river on gentle land, or with its banks averaged in, looks like a
  // road.
  float offshore = max(smoothstep(MARGIN, 1.0, inland.coverage) * (1.0 - close), smoothstep(CLOSE, AFAR, footprint));
  surface.depth = max(bedDepth, SHALLOWEST * offshore) * METRES_PER_SPACING;
  // A river that is thinner than a pixel would be lost among the woods, so it is made bolder and paler.
  float thin = river * smoothstep(THIN_FROM, ALL_THIN, s.footprint);
  surface.wet = mix(wet, min(BOLDER * wet, 1.0), thin);
  surface.dark = PEAT * (1.0 - thin);
  surface.foam = max(river * foamOf(waves.x, steep, s.footprint), SHEEN * thin);
  surface.opaque = 0.0;
  surface.sunVisibility = s.ground.sunVisibility;
  shadeWater(surface);
}
