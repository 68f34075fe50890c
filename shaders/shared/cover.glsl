// What decides the ground cover. The includer supplies kernels/cover.glsl.
UNIFORM_BLOCK(CoverBlock) {
  Climate climate;
  IVEC2 grainCorner;     // where patternPlace() counts from, in GRAIN_METRES
  float lightingRadius;  // the range of each level's baked lighting, in that level's samples
};
