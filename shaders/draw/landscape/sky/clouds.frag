#version 330 core
// Marches through the clouds, after Schneider's cloudscapes (2015). It gives their light, and the fraction of what is
// behind that gets through.
#include "draw/landscape/sky/cloud_span.glsl"
#include "draw/temporal_noise.glsl"

#ifndef GLOBE
uniform sampler3D billows;
#endif
uniform float stride;  // of a step, as a fraction of the distance so far
uniform float weight;  // as CloudLayer::volumeWeight
out vec4 result;

const float EXTINCTION = 0.024;  // per metre, where it is densest

float heightInLayer(vec3 at) { return (heightOf(at) - cloudBase) / CLOUD_DEPTH; }

float billowAt(vec3 at, float repeats) {
#ifdef GLOBE
  vec3 point = eyeInClouds + toPlanet * (at + vec3(0.0, eyeHeight, 0.0));
#else
  vec3 point = eyeInClouds + at + vec3(0.0, eyeHeight, 0.0);
#endif
  return textureLod(billows, point * (repeats / WEATHER_PERIOD), 0.0).r - 0.5;
}

// Above 0 inside the cloud: heaps with nearly flat undersides.
float bodyAt(vec3 at) {
  const float BILLOWS = 1.05, REPEATS = 139.0;
  const float UNDERSIDE = 0.16, LID = 0.65, LEAST_CLOUDINESS = -0.12;
  float height = heightInLayer(at), cloudiness = cloudinessAt(at);
  float heap =
      min(cloudiness, 0.35 + 0.35 * cloudiness) - 0.85 * height - 4.0 * max(LEAST_CLOUDINESS - cloudiness, 0.0);
  return heap + BILLOWS * billowAt(at, REPEATS) - 0.8 * squared(max(1.0 - height / UNDERSIDE, 0.0)) -
         8.0 * squared(max(height - LID, 0.0));
}

float densityOf(float body) { return EXTINCTION * cloudPresence * clamp(4.5 * body, 0.0, 1.0); }

const float FRAYING = 0.42;
float densityAt(vec3 at, float body) {
  const float REPEATS = 811.0, WISP_REPEATS = 3307.0, WISPS = 0.35;
  const float HALF_SEEN = 14000.0;  // metres; from afar it would only be noise
  float fray = billowAt(at, REPEATS);
#if DETAIL > 1
  fray += WISPS * billowAt(at, WISP_REPEATS);
#endif
  return densityOf(body + FRAYING * fray / (1.0 + squared(length(at) / HALF_SEEN))) *
         smoothstep(0.0, 0.02, heightInLayer(at));
}

// Light that has been scattered many times reaches further in, and has lost its direction (Wrenninge, 2013).
float sunlitFraction(vec3 at, float density, float turn, float random) {
  float depth = 20.0 * density, from = 15.0, span = 90.0;
  for (int i = 0; i < 3; ++i, from += span, span *= 3.5)
    depth += span * densityOf(bodyAt(at + sun * (from + random * span)));
  float once = mix(forwardPhase(turn, 0.75), forwardPhase(turn, -0.2), 0.7) * exp(-depth);
  float often = 0.09 * exp(-0.3 * depth) + 0.035 / (1.0 + 0.3 * depth);
  return PI * (once + often);
}

void main() {
  const float SHORTEST_STEP = 22.0, OPAQUE = 0.02;
  const float THICKEST_STEP = 0.9;  // optically; far clouds, whose steps are long, turn soft rather than noisy
  const float SKY_BELOW = 0.3, SKY_ON_TOP = 1.35, SHUT_OUT = 2.6;
  const vec3 OVERHEAD = vec3(0.0, 260.0, 0.0);
  ivec2 pixel = pixelOfTexel(ivec2(gl_FragCoord.xy));
  vec3 ray = worldRay(vec2(pixel) + 0.5);
  vec2 span = cloudSpan(ray);
  float end = depthIntoClouds(pixel, span), turn = dot(ray, sun), random = 0.4 + 0.2 * interleavedGradientNoise(1);
  float distance = span.x + interleavedGradientNoise(0) * max(SHORTEST_STEP, stride * span.x);
  float kept = 1.0, sunlit = 0.0, skylit = 0.0, meanDistance = 0.0;
  while (distance < end && kept > OPAQUE) {
    // Clear air has a loop of its own, so that lanes that run in step pay for lighting only inside a cloud.
    float body = -1.0;
    while (distance < end && (body = bodyAt(ray * distance)) < -0.3 * FRAYING)
      distance += max(SHORTEST_STEP, stride * distance) * clamp(-3.0 * body, 1.0, 3.0);
    if (distance >= end) break;
    vec3 at = ray * distance;
    float density = densityAt(at, body), span = max(SHORTEST_STEP, stride * distance);
    float taken = kept * (1.0 - exp(-min(density * span, THICKEST_STEP)));
    sunlit += taken * sunlitFraction(at, density, turn, random);
    skylit += taken * mix(SKY_BELOW, SKY_ON_TOP, exp(-SHUT_OUT * max(bodyAt(at + OVERHEAD) + 0.1, 0.0)));
    meanDistance += taken * distance;
    kept -= taken;
    distance += span;
  }
  float cloud = max(1.0 - kept, 1e-6), opacity = min(cloud / (1.0 - OPAQUE), 1.0);
  meanDistance /= cloud;
  Daylight day = daylightAt(ray * meanDistance);
  vec3 light =
      (day.sunHigh * sunlit + (day.skyAbove + 0.02 * day.sunLow * max(sun.y, 0.0)) * skylit) * (skyFilter / cloud);
  Haze haze = fadedInto(airOver(day, ray, meanDistance), clearSky(ray), 0.0);
  opacity *= min(2.0 * weight, 1.0) * (1.0 - smoothstep(0.4 * CLOUD_REACH, CLOUD_REACH, meanDistance));
  result = vec4((light * haze.kept + haze.added) * opacity, 1.0 - opacity);
}
