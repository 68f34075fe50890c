// The clouds and the wind of a landscape. Lengths are in metres.
UNIFORM_BLOCK(WeatherBlock) {
  VEC2 eyeInClouds;  // the camera's position, modulo WEATHER_PERIOD
  float cloudCover;
  float cloudBase;
  float cloudPresence;  // 0 where the clouds are only a backdrop
  float time;           // in seconds, modulo TIME_PERIOD
  float wind;           // 1 in a breeze
};
