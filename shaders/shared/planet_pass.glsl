// One dispatch over the samples that lie on a tile of a planet. The includer supplies kernels/sketch_rules.glsl.
DISPATCH_BLOCK(PlanetPass) {
  SketchRules rules;
  VEC4 waterScales;    // for waterTexelOf(), in its first three
  IVEC2 targetCorner;  // the texel that the samples' columns and rows count from
  IVEC2 firstDetail;   // the point of diamond-square's finest level that its texture starts with
  IVEC2 binGrid;       // as binOf() takes it, for the cells of the lattice
  IVEC2 firstPlace;    // this and the next two describe the rectangle of TEXELS, as in Batch
  int placeStep;
  int columns;
  int count;
};
