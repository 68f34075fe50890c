// Sky, clouds and haze, in linear light.

#pragma variants "DETAIL=0 DETAIL=1 DETAIL=2"

uniform vec3 sun;
uniform vec3 sunLight;
uniform vec3 zenith;
uniform vec3 horizon;
uniform float cloudCover;
uniform sampler2D noise;  // a value, its gradient and a second value, all about 0.5
uniform float time;
uniform float eyeHeight;
uniform vec2 heightRange;
uniform float hazeDensity;  // per metre, at the lowest ground
uniform vec2 spacing;
uniform vec2 eyeInPeriod;  // the camera's sample modulo 65536, which every pattern's period divides

float relief() { return heightRange.y - heightRange.x; }

// What an endless depth of air looks like.
vec3 hazeColour(vec3 ray) {
  float towardsSun = max(dot(ray, sun), 0.0);
  float glow = towardsSun * towardsSun;
  return horizon + sunLight * (0.05 * glow + 0.12 * glow * glow * glow * glow);
}

vec3 clearSky(vec3 ray) {
  float low = 1.0 - max(ray.y, 0.0);
  low *= low;
  float towardsSun = max(dot(ray, sun), 0.0);
  return mix(zenith, hazeColour(ray), 0.3 * low + 0.7 * low * low * low * low) +
         sunLight * 0.0012 / (1.004 - towardsSun);
}

// From 0 to 1, at a place in samples from the camera.
float cloudAt(vec2 place, float level) {
  vec2 uv = (eyeInPeriod + place) / 16384.0 + time / 4096.0;
  float density = textureLod(noise, uv, level).r;
#if DETAIL > 0
  density += 0.16 * (textureLod(noise, uv * 5.0, level).a - 0.5);
#endif
  return smoothstep(0.0, 0.36, density - mix(0.9, 0.12, cloudCover));
}

vec3 sky(vec3 ray) {
  float rise = max(ray.y, 0.0) + 0.06;
  float cloud = cloudAt(ray.xz / rise * 1300.0, 0.0) * smoothstep(0.01, 0.16, ray.y);
  vec3 bright = 2.0 * hazeColour(ray) - 1.15 * horizon + 0.3 * sunLight;
  return mix(clearSky(ray), bright * (1.0 - 0.42 * cloud * cloud), min(1.25 * cloud, 0.95));
}

// Aerial perspective: the share of light that arrives. The air thins with height, and scatters blue the most.
vec3 keptThroughAir(vec3 ray, float distance) {
  float from = (eyeHeight - heightRange.x) / relief();
  float rise = ray.y * distance / relief();
  float thinning =
      abs(rise) < 0.01 ? exp(-max(from, 0.0)) : (exp(-max(from, 0.0)) - exp(-max(from + rise, 0.0))) / rise;
  return exp(-hazeDensity * distance * max(thinning, 0.0) * vec3(0.62, 0.88, 1.4));
}
