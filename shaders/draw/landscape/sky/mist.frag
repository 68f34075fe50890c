#version 330 core
// Mist, which fills the ground that lies lower than the land around it.
#include "draw/landscape/ground_sample.glsl"
#include "draw/landscape/hits.glsl"
#include "draw/temporal_noise.glsl"

uniform float mist;
uniform int steps;
layout(location = 0, index = 0) out vec4 result;
layout(location = 0, index = 1) out vec4 through;

const float HIGHEST = 0.5;  // of the relief, above the lowest ground

// How far below the mist's top a point lies, in reliefs.
float depthInMist(vec3 at, int level) {
  const float FOLLOWS = 0.55, DEEPEST = 0.1, BANKS = 0.16, BANK_REPEATS = 128.0;
  float around = max(heightOnLevel(placeOf(at), level), airBase) - airBase;
#ifdef GLOBE
  vec2 banksFrom = eyeInPatterns;
#else
  vec2 banksFrom = eyeInClouds.xz;
#endif
  float bank = textureLod(noise, (banksFrom + at.xz) * (BANK_REPEATS / WEATHER_PERIOD), 1.0).a - 0.5;
  return (airBase + FOLLOWS * around - heightOf(at)) / relief() + DEEPEST * sqrt(mist) + BANKS * bank;
}

void main() {
  const float EXTINCTION = 6.0, SOFTNESS = 0.035;  // per relief, and in reliefs
  const float REACH = 14.0, VALLEY_WIDTH = 0.7;    // in reliefs
  vec3 ray = worldRay(gl_FragCoord.xy);
  vec2 underLid = spanBelow(ray, airBase + HIGHEST * relief()), underBase = spanBelow(ray, airBase);
  float start = max(underLid.x, 0.0);
  float end = min(hitAt(ivec2(gl_FragCoord.xy)).distance, ray.y < 0.0 ? min(underBase.x, underLid.y) : underLid.y);
  end = min(end, start + REACH * relief());
  if (end <= start) discard;

  int level = clamp(int(log2(VALLEY_WIDTH * relief() / spacing.x)), 0, topLevel);
  float random = DETAIL > 0 ? interleavedGradientNoise(2) : 0.5, kept = 1.0;
  Daylight day = daylightAt(ray * start);
  vec3 sunlight = vec3(0.0);
  float meanDistance = 0.0;
  for (int i = 0; i < steps; ++i) {
    // From above, most of it lies at the far end.
    float part = (float(i) + random) / float(steps), bias = clamp(start / (end - start) * 4.0, 0.0, 1.0);
    float distance = mix(start, end, part + bias * part * (1.0 - part));
    float span = (end - start) / float(steps) * (1.0 + bias * (1.0 - 2.0 * part));
    vec3 at = ray * distance;
    int seen = int(surfaceLevel(placeOf(at), at.y));
    float density = inBounds(placeOf(at)) ? smoothstep(-SOFTNESS, SOFTNESS, depthInMist(at, max(level, seen))) : 0.0;
    float taken = kept * (1.0 - exp(-EXTINCTION * mist * density * span / relief()));
    sunlight +=
        taken * sunlightAt(day, at) * textureLod(tileLighting, layerPlace(placeOf(at), min(seen + 1, topLevel)), 0.0).z;
    meanDistance += taken * distance;
    kept -= taken;
  }
  float opacity = max(1.0 - kept, 1e-6);
  vec3 light = sunlight / opacity * (0.12 + 1.2 * forwardPhase(dot(ray, sun), 0.5)) + 1.7 * day.skyAbove;
  result = vec4(seenThroughAir(day, skyFilter * light, ray, meanDistance / opacity) * opacity, 0.0);
  through = vec4(vec3(kept), 1.0);
}
