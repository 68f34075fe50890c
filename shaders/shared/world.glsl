// Where a landscape lies. Places on the ground are in samples from `anchor`, and other lengths are in metres unless
// they say otherwise.
UNIFORM_BLOCK(WorldBlock) {
  VEC4 bounds;         // the places of a finite field's first and last sample
  VEC4 edges;          // the same if it is a slab; if it has surroundings, far beyond them
  VEC2 period;         // after which it repeats, or 0
  IVEC2 anchor;        // the floating origin
  VEC2 camera;         // its place
  VEC2 spacing;        // between samples
  VEC2 eyeInPatterns;  // the camera's position, modulo PATTERN_PERIOD
  VEC2 heightRange;
  int topLevel;
  float finest;  // no level of detail below this is ready; it goes below 0
  float metresPerSample;
  float viewDistance;  // in samples
  float fineReach;     // the range of the levels below 0
  float eyeHeight;
  float seaLevel;    // far below everything if there is no sea
  float baseHeight;  // of the block that a finite field stands on
};
