// The colours of the ground cover. The includer supplies kernels/climate_zones.glsl.
UNIFORM_BLOCK(PaintBlock) {
  Paints usualPaints;
  ZonePaints zonePaints;  // for a globe
  VEC2 paletteSeaLevel;   // sea level as a fraction of the height range, and its position in the palette
};
