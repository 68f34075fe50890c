// Where the clouds are; its uniforms come from CloudLayer.
#include "draw/landscape/world.glsl"
#include "shared/weather.glsl"

uniform sampler2D noise;  // landNoise(): a value, its gradient and a second value, all about 0.5

const float CLOUD_DEPTH = 1700.0;

// About the fraction of CLOUD_DEPTH that the cloud reaches, at so many metres from the camera. Below 0 the sky is
// clear.
float cloudinessAt(vec2 across) {
  const float REPEAT = WEATHER_PERIOD / 32.0;
  const float BEND = 30000.0;  // by long waves, or the repeats would stand in rows
  const float CLEAR = 0.98, OVERCAST = 0.2, GAIN = 3.0;
  vec2 at = eyeInClouds + across;
  vec2 wave = 2.0 * fract(at.yx * vec2(7.0, 5.0) / WEATHER_PERIOD) - 1.0;
  float value = textureLod(noise, (at + BEND * wave * (abs(wave) - 1.0)) / REPEAT, 2.0).r;
  return cloudCover > 0.0 ? GAIN * (value - mix(CLEAR, OVERCAST, cloudCover)) : -1.0;
}
