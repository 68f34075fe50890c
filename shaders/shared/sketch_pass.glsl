// One dispatch over a window of a sketch. The includer supplies kernels/sketch_rules.glsl.
DISPATCH_BLOCK(SketchPass) {
  SketchRules rules;
  IVEC2 firstSample;
  IVEC2 size;
  IVEC2 targetCorner;  // the texel of the first sample, in the heights and the channels
  IVEC2 firstDetail;   // the point of diamond-square's finest level that its texture starts with
  IVEC2 binGrid;       // as binOf() takes it
};
