// One dispatch that cuts rivers into a level of the continents.
DISPATCH_BLOCK(RiverPass) {
  IVEC2 size;
  IVEC2 sourceCorner;  // the texels of the first point
  IVEC2 targetCorner;
  int stride;
  int samplesPerCell;
  float spacingsPerHeight;
};
