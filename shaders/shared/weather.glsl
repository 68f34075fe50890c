// The clouds and the wind of a landscape. Lengths are in metres.
UNIFORM_BLOCK(WeatherBlock) {
  VEC3 eyeInClouds;     // the camera's position, modulo WEATHER_PERIOD. On a globe it is that of the sea below, on the
                        // planet's axes
  VEC2 cloudMapCorner;  // on a globe: of the map of the clouds around the camera, from the camera
  float cloudMapSide;
  float cloudCover;
  float cloudBase;
  float cloudPresence;  // 0 where the clouds are only a backdrop
  float time;           // in seconds, modulo TIME_PERIOD
  float wind;           // 1 in a breeze
};
