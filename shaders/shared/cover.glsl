// What decides the ground cover. The includer supplies kernels/cover.glsl.
UNIFORM_BLOCK(CoverBlock) {
  Climate usualClimate;
  MAT4 levelStarts;      // on a globe: the logarithm of the distance in samples at which each level takes over
  MAT4 levelRates;       // and the reciprocal of how much further it reaches
  VEC2 chosenLines;      // on a globe, as climateUnder() takes them
  IVEC2 grainCorner;     // where patternPlace() counts from, in GRAIN_METRES
  float lightingRadius;  // the range of each level's baked lighting, in that level's samples
};
