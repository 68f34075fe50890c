#version 330 core
// A layer of a globe's clouds as a thin shell: the low clouds from above, or with CIRRUS the high ones from either
// side.
#include "draw/landscape/air.glsl"
#include "draw/landscape/hits.glsl"
#pragma variants "- CIRRUS"
#pragma requires "GLOBE"

uniform float marched;  // the weight with which sky/clouds.frag draws the low clouds that are near
layout(location = 0, index = 0) out vec4 result;
layout(location = 0, index = 1) out vec4 through;

#ifdef CIRRUS
float deckHeight() { return CIRRUS_HEIGHT; }

// Its light and its opacity.
vec4 deckAt(Daylight day, vec3 ray, float distance) {
  const vec3 STREAKS = vec3(7.0, 43.0, 7.0), FIBRES = vec3(31.0, 263.0, 31.0);  // repeats: long along the parallels
  const float THICKEST = 0.3, NEAR = 1500.0;
  vec3 at = inWeather(ray * distance, 0.0);
  vec2 sharpness = clamp(1.0 - distance / focal / vec2(4000.0, 600.0), 0.0, 1.0);
  float bend = textureLod(billows, 9.0 * at.zxy, 0.0).r - 0.5,
        streak = textureLod(billows, STREAKS * at + 0.3 * bend, 0.0).r - 0.5;
  float fibre = textureLod(billows, FIBRES * at + 1.5 * bend + 0.5 * streak, 0.0).r - 0.5;
  float ice =
      smoothstep(0.25, 1.0, weatherAt(ray * distance).z + dot(sharpness, vec2(0.7 * streak + 0.6 * bend, 0.4 * fibre)));
  float depth = THICKEST * ice * smoothstep(0.0, NEAR, distance) / max(abs(dot(ray, day.up)), 0.35);
  return vec4(day.sunHigh * (0.42 + 0.9 * forwardPhase(dot(ray, day.sun), 0.6)) + day.skyAbove, 1.0 - exp(-depth));
}
#else
float deckHeight() { return cloudBase + 0.2 * CLOUD_DEPTH; }

// The cloudiness, with the billows that fray a cloud from close by.
float frayedCloudinessAt(vec3 offset, float footprint) {
  const vec2 REPEATS = vec2(139.0, 613.0), AMPLITUDES = vec2(1.0, 0.35), FADED_AT = vec2(1400.0, 220.0);  // footprints
  const vec3 BEND = vec3(0.5, -0.7, 0.4);  // or the repeats would stand in rows
  float cloudiness = cloudinessAnywhere(offset);
  vec3 at = inWeather(offset, cloudBase);
  vec2 noises = vec2(textureLod(billows, REPEATS.x * at + BEND * max(cloudiness - 0.2, 0.0), 0.0).r,
                     textureLod(billows, REPEATS.y * at, 0.0).r);
  return cloudiness + dot(noises - 0.5, AMPLITUDES * max(1.0 - footprint / FADED_AT, 0.0));
}

vec4 deckAt(Daylight day, vec3 ray, float distance) {
  const float BLURRED_EDGE = 0.42, BLURRED_AT = 2200.0;  // of the cloudiness, and a footprint
  const float SIDES = 0.1, NEAR = 600.0;  // the sides hide more from a low angle; the second is a distance
  const float ALBEDO = 1.0, RELIEF = 0.65, LEAST_STEP = 350.0;
  const float HALF_OPAQUE = 0.2;  // a cloudiness
  vec3 offset = ray * distance;
  float footprint = distance / focal, sunUp = dot(day.sun, day.up), steepness = -dot(ray, day.up);
  vec3 towardsSun = (day.sun - sunUp * day.up) * max(LEAST_STEP, 1.5 * footprint);
  float cloud = frayedCloudinessAt(offset, footprint), sunward = frayedCloudinessAt(offset + towardsSun, footprint);
  float edge = BLURRED_EDGE * min(footprint / BLURRED_AT, 1.0);
  float thickness = max(cloud + SIDES * (1.0 - steepness) + 0.6 * edge, 0.0) / (HALF_OPAQUE + 1.3 * edge);
  float opacity = 1.0 - exp2(-thickness * sqrt(thickness));
  opacity *= smoothstep(0.0, NEAR, distance) *
             mix(1.0, smoothstep(0.3 * CLOUD_REACH, 0.7 * CLOUD_REACH, distance), max(2.0 * marched - 1.0, 0.0));
  // Slopes that face the sun are brighter, and so is thick cloud.
  float lit =
      clamp(0.2 + 0.8 * sunUp + RELIEF * (cloud - sunward), 0.05, 1.3) * mix(0.7, 1.15, smoothstep(0.0, 1.0, cloud));
  return vec4(day.sunHigh * (ALBEDO * lit) + day.skyAbove, opacity);
}
#endif

void main() {
  vec3 ray = worldRay(gl_FragCoord.xy);
  vec2 span = spanBelow(ray, deckHeight());
  float distance = span.x > 0.0 ? span.x : span.y;
  bool hidden = distance > hitAt(ivec2(gl_FragCoord.xy)).distance || (span.x < 0.0 && ray.y < horizon);
  if (span.y <= 0.0 || hidden) discard;
  Daylight day = daylightAt(ray * distance);
  vec4 cloud = deckAt(day, ray, distance);
  result = vec4(seenThroughAir(day, skyFilter * cloud.rgb, ray, distance) * cloud.a, 0.0);
  through = vec4(vec3(1.0 - cloud.a), 1.0);
}
