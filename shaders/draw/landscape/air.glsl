// Sunlight, sky, clouds and haze, in linear light; its uniforms come from Shot::air.
#include "draw/landscape/world.glsl"

uniform vec3 sun;  // the direction towards it
uniform vec3 sunLight;
uniform vec3 zenith;
uniform vec3 horizon;
uniform float cloudCover;
uniform float hazeDensity;  // per metre, at the lowest ground
uniform sampler2D noise;    // landNoise(): a value, its gradient and a second value, all about 0.5
uniform float time;         // in seconds, modulo TIME_PERIOD
uniform vec2 eyeInClouds;   // the camera's sample, modulo CLOUD_PERIOD

const float TIME_PERIOD = 4096.0;    // whatever moves is back where it began after this
const float CLOUD_PERIOD = 16384.0;  // in samples

float squared(float x) { return x * x; }

// What an endless depth of air looks like: brighter towards the sun, in a wide lobe and a narrow one.
vec3 hazeColour(vec3 ray) {
  const float WIDE_GLOW = 0.05, NARROW_GLOW = 0.12;
  float glow = squared(max(dot(ray, sun), 0.0));
  return horizon + sunLight * (WIDE_GLOW * glow + NARROW_GLOW * squared(squared(glow)));
}

vec3 clearSky(vec3 ray) {
  const float HIGH_HAZE = 0.3;                    // the share that reaches far up the sky; the rest hugs the horizon
  const float HALO = 0.0012, HALO_WIDTH = 0.004;  // the width is 1 - cos of its angle
  float low = squared(1.0 - max(ray.y, 0.0));
  return mix(zenith, hazeColour(ray), mix(squared(squared(low)), low, HIGH_HAZE)) +
         sunLight * HALO / (1.0 + HALO_WIDTH - max(dot(ray, sun), 0.0));
}

// From 0 to 1, at a place in samples from the camera.
float cloudAt(vec2 place) {
  const float WISPS = 0.16, WISPS_PER_PERIOD = 5.0;
  const float CLEAR = 0.9, OVERCAST = 0.12;  // the noise above which there is cloud
  const float SOFTNESS = 0.36;
  vec2 uv = (eyeInClouds + place) / CLOUD_PERIOD + time / TIME_PERIOD;
  float density = textureLod(noise, uv, 0.0).r;
#if DETAIL > 0
  density += WISPS * (textureLod(noise, uv * WISPS_PER_PERIOD, 0.0).a - 0.5);
#endif
  return smoothstep(0.0, SOFTNESS, density - mix(CLEAR, OVERCAST, cloudCover));
}

vec3 sky(vec3 ray) {
  const float CLOUD_HEIGHT = 1300.0;             // in samples above the camera
  const float CURVATURE = 0.06;                  // bends the layer down to the horizon
  const float LOWEST = 0.01, FULLY_SEEN = 0.16;  // sines of the elevation, between which clouds come out of the haze
  const float SUNLIT = 0.3, SKYLIT = 0.85, DARK_CORE = 0.42;
  const float THICKNESS = 1.25, MOST_OPAQUE = 0.95;
  float cloud = cloudAt(ray.xz / (max(ray.y, 0.0) + CURVATURE) * CLOUD_HEIGHT) * smoothstep(LOWEST, FULLY_SEEN, ray.y);
  vec3 silverLining = 2.0 * (hazeColour(ray) - horizon);
  vec3 bright = SUNLIT * sunLight + SKYLIT * horizon + silverLining;
  return mix(clearSky(ray), bright * (1.0 - DARK_CORE * cloud * cloud), min(THICKNESS * cloud, MOST_OPAQUE));
}

// Aerial perspective: the share of light that arrives. The air thins by a factor of e over the relief.
vec3 keptThroughAir(vec3 ray, float distance) {
  const vec3 SCATTERING = vec3(0.62, 0.88, 1.4);  // blue the most
  const float LEVEL = 0.01;                       // a smaller rise would divide by nearly nothing
  float from = shareOfRelief(eyeHeight);
  float rise = ray.y * distance / relief();
  float meanDensity =
      abs(rise) < LEVEL ? exp(-max(from, 0.0)) : (exp(-max(from, 0.0)) - exp(-max(from + rise, 0.0))) / rise;
  return exp(-hazeDensity * distance * max(meanDensity, 0.0) * SCATTERING);
}

// What the air between the camera and a surface does: light arrives as light * kept + added.
struct Haze {
  vec3 kept;
  vec3 added;
};

Haze hazeOver(vec3 ray, float distance) {
  const float FADE_START = 0.6, FADE_END = 0.98;  // shares of the view distance, over which endless ground turns to sky
  const float NEARLY_GONE = 0.125;                // from this share down, what is added turns to the sky behind
  vec3 kept = keptThroughAir(ray, distance);
#ifndef FINITE
  kept *= 1.0 - smoothstep(FADE_START, FADE_END, length(ray.xz * distance / spacing) / viewDistance);
#endif
  return Haze(kept, mix(clearSky(ray), hazeColour(ray), min(kept.r / NEARLY_GONE, 1.0)) * (1.0 - kept));
}

// The light that a matt white surface gives back. The shares say how much of the sun and of the sky it sees.
vec3 lightOn(vec3 normal, float sunShare, float skyShare) {
  const float FROM_ZENITH = 0.55, FROM_HORIZON = 0.36;
  const float SKY_ON_A_WALL = 0.55;  // against 1 on level ground
  const float SKY_IN_A_PIT = 0.4, SKY_ON_A_CREST = 1.25;
  const float SUN_IN_A_PIT = 0.62, SUN_ON_A_CREST = 1.12;  // stands for the shadows that are too small to cast
  const float SUNWARD_SKY = 0.6;  // the sky is brighter on the sun's side, which gives shadows form
  const vec3 GROUND_ALBEDO = vec3(0.075, 0.07, 0.05);
  const float BOUNCE_ON_A_WALL = 1.6;
  vec3 direct = sunLight * max(dot(normal, sun), 0.0) * sunShare * mix(SUN_IN_A_PIT, SUN_ON_A_CREST, skyShare);
  vec3 fromSky = (FROM_ZENITH * zenith + FROM_HORIZON * horizon) * mix(SKY_ON_A_WALL, 1.0, normal.y) *
                 mix(SKY_IN_A_PIT, SKY_ON_A_CREST, skyShare) * (1.0 + SUNWARD_SKY * dot(normal.xz, sun.xz));
  vec3 bounced = sunLight * sun.y * GROUND_ALBEDO * (BOUNCE_ON_A_WALL - normal.y);
  return direct + fromSky + bounced;
}

// The skyShare of open water and of a finite field's sides.
const float OPEN_SKY = 0.8;

// The light on the side of a finite field, at a place on its edge.
vec3 lightOnWall(vec2 place) {
  const float NEAR_EDGE = 0.25;  // in samples
  const float LEAN = 0.15, SUN_SHARE = 0.7;
  vec2 outward = step(bounds.zw - NEAR_EDGE, place) - step(place, bounds.xy + NEAR_EDGE);
  return lightOn(normalize(vec3(outward.x, LEAN, outward.y)), SUN_SHARE, OPEN_SKY);
}
