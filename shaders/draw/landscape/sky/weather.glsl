// Where the clouds are; its uniforms come from CloudLayer.
#include "draw/landscape/world.glsl"
#include "kernels/octahedral.glsl"
#include "shared/weather.glsl"

uniform sampler2D noise;  // landNoise(): a value, its gradient and a second value, all about 0.5

const float CLOUD_DEPTH = 1700.0;

const float CLEAR = 0.98, OVERCAST = 0.2, CLOUD_GAIN = 3.0;  // the noise at which cloud begins, and its rise from there

#ifdef GLOBE
uniform sampler2D weatherMap;  // as globe/weather_map.frag
uniform sampler3D billows;
uniform sampler2D cloudMap;

// Of an octahedral map of the globe.
vec4 globeTexel(sampler2D map, vec3 up, float mipLevel) {
  vec2 texels = vec2(textureSize(map, 0));
  return textureLod(map, (octahedralPlaceOf(toPlanet * up) * (texels - 1.0) + 0.5) / texels, mipLevel);
}

// The point that is `height` above the sea under an offset, on the planet's axes and in WEATHER_PERIOD.
vec3 inWeather(vec3 offset, float height) {
  return (eyeInClouds + toPlanet * unprojected(stereographicOf(offset), height, 0.0)) / WEATHER_PERIOD;
}

// A texel of the weather map, for the scene's amount of cloud.
vec4 weatherAt(vec3 offset) {
  const float USUAL_COVER = 0.45;
  const float RADII_PER_SIDE = 2.8;  // about how much ground one side of the map spans
  float texelsPerPixel = length(offset) / focal * float(textureSize(weatherMap, 0).x) / (RADII_PER_SIDE * globeRadius);
  vec4 weather = globeTexel(weatherMap, upAt(offset), log2(max(texelsPerPixel, 1.0)));
  float fewer = min(cloudCover / USUAL_COVER, 1.0), more = max(cloudCover - USUAL_COVER, 0.0) / (1.0 - USUAL_COVER);
  return vec4(mix(weather.x * fewer, 1.0, more), weather.y, weather.z * fewer, weather.w);
}

// `sharpness` fades out the single clouds, and then their clusters.
float cloudinessAt(vec3 offset, vec4 weather, vec2 sharpness) {
  const vec2 REPEATS = vec2(32.0, 5.0), SCATTERED = vec2(0.9, 0.45), CLUSTERED = vec2(0.5, 0.75);  // amplitudes
  const float IN_A_SHEET = 0.45, THICKEST_SHEET = 0.5;
  vec3 at = inWeather(offset, 0.0);
  const vec3 BEND = vec3(0.17, -0.12, 0.14),
             WEATHER_BEND = vec3(0.3, 0.35, -0.4);  // or the repeats would stand in rows
  float clusters = textureLod(billows, at.yzx * REPEATS.y + WEATHER_BEND * weather.x * 0.5, 0.0).r - 0.5;
  vec2 noises =
      vec2(textureLod(billows, at * REPEATS.x + BEND * clusters + WEATHER_BEND * weather.x, 0.0).r - 0.5, clusters);
  float cells = dot(noises, mix(SCATTERED, CLUSTERED, weather.w) * sharpness),
        excess = 0.5 - mix(CLEAR, OVERCAST, weather.x);
  return CLOUD_GAIN * mix(cells + excess, IN_A_SHEET * cells + min(excess, THICKEST_SHEET / CLOUD_GAIN), weather.y);
}

float cloudinessAnywhere(vec3 offset) {
  const vec2 FOOTPRINTS = vec2(2500.0, 7500.0);  // at which each noise has faded
  vec2 sharpness = clamp(1.3 - 1.3 * length(offset) / focal / FOOTPRINTS, 0.0, 1.0);
  return cloudCover > 0.0 ? cloudinessAt(offset, weatherAt(offset), sharpness) : -1.0;
}

// The same around the camera, from the map that globe/cloud_map.frag has made of it.
float cloudinessAt(vec3 offset) {
  return textureLod(cloudMap, (stereographicOf(offset) * globeRadius - cloudMapCorner) / cloudMapSide, 0.0).r;
}
#else
// About the fraction of CLOUD_DEPTH that the cloud reaches, above or below an offset. Below 0 the sky is clear.
float cloudinessAt(vec3 offset) {
  const float REPEAT = WEATHER_PERIOD / 32.0;
  const float BEND = 30000.0;  // by long waves, or the repeats would stand in rows
  vec2 at = eyeInClouds.xz + offset.xz;
  vec2 wave = 2.0 * fract(at.yx * vec2(7.0, 5.0) / WEATHER_PERIOD) - 1.0;
  float value = textureLod(noise, (at + BEND * wave * (abs(wave) - 1.0)) / REPEAT, 2.0).r;
  return cloudCover > 0.0 ? CLOUD_GAIN * (value - mix(CLEAR, OVERCAST, cloudCover)) : -1.0;
}
float cloudinessAnywhere(vec3 offset) { return cloudinessAt(offset); }
#endif
