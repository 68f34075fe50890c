// The cascaded shadow maps of plants and stones.
UNIFORM_BLOCK(ShadowBlock) {
  MAT3 sunAxes;   // z is towards the sun
  MAT4 cascades;  // in each column: a cascade's centre on those axes, and its half width
  int cascadeCount;
};
