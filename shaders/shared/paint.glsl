// The colours of the ground cover. The includer supplies kernels/cover.glsl.
UNIFORM_BLOCK(PaintBlock) {
  Paints paints;
  VEC2 paletteSeaLevel;  // sea level as a fraction of the height range, and its position in the palette
};
