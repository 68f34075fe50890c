// The camera of a 3D frame. In view space it looks along -z, with y up.
UNIFORM_BLOCK(LensBlock) {
  MAT3 axes;        // from view space to world space
  MAT4 toClip;      // from world space relative to the camera
  VEC2 size;        // in pixels
  VEC2 depthRange;  // the near and the far plane
  VEC2 jitter;      // this frame's offset from the centre of a pixel
  float focal;      // in pixels
  int sampleIndex;  // among the frames that are averaged
};
