// How the camera stands over a globe. TangentFrame explains the series.
UNIFORM_BLOCK(GlobeBlock) {
  MAT3 toPlanet;  // from the camera's axes
  MAT3 toChart;   // and to the chart's own frame
  VEC4 toSphere;  // the coefficients of the square and the cube, as complex numbers
  VEC4 fromSphere;
  VEC4 fourthPowers;     // the same for the fourth power: to the sphere, and from it
  VEC3 seaInPlanet;      // the sea below the camera, on the planet's axes and modulo WEATHER_PERIOD
  VEC2 cameraInSquares;  // its place, in sides of the chart's squares
  float chartSide;       // of one of those squares, in samples
  float globeRadius;     // in metres
  float chartScale;      // true metres for each of the chart's, under the camera
  float chartSign;       // -1 if the clipmap lies on a copy of the chart that is turned against the camera's axes
  float seriesReach;     // in radii
};
