// The light of the sky. Illumination explains the colours. At night the moon stands in for the sun, in all but
// `trueSun`.
UNIFORM_BLOCK(SkyBlock) {
  VEC3 sun;  // the direction towards it
  VEC3 trueSun;
  VEC3 sunLow;
  VEC3 sunHigh;
  VEC3 skyAbove;
  VEC3 skyAround;
  VEC3 skySunward;
  VEC3 airGlow;
  VEC3 landAlbedo;  // its mean, for the light that bounces off it
  VEC3 pole;        // the direction that the stars turn about
  float skyFilter;
  float night;
  float horizon;    // the sine of its elevation
  float skySpan;    // how far above that sine the sky-view table reaches
  float lightGain;  // on a globe: the exposure, which the table of daylight lacks
  float airBase;    // the height that counts as sea level
  float airScale;   // kilometres of the Earth's air for each metre
  float aerosol;
  float hazeWeight;  // from 0, which draws no haze, to 1
  float fromAbove;   // from 0 within a globe's air to 1 above it
  float limbGain;    // brightens the air at its limb
};
