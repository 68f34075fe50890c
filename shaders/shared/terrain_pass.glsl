// One dispatch of diamond-square. A point p of a level lies at texel p - origin.
DISPATCH_BLOCK(TerrainPass) {
  TerrainLevel level;
  IVEC2 low;  // the points or cells to make
  IVEC2 high;
  IVEC2 clipLow;  // the points that may be written
  IVEC2 clipHigh;
  IVEC2 sourceOrigin;
  IVEC2 centresOrigin;
  IVEC2 targetOrigin;
  int shift;  // how many levels the target lies above the coarsest lattice
};
