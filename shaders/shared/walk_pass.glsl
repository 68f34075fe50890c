DISPATCH_BLOCK(WalkPass) {
  WalkRules rules;
  int firstPair;  // of series, in the image of paths
  int pairs;
  int strideBits;  // each pair there takes 2^strideBits texels
  int reach;       // of a stage of the prefix sum
  int rounding;    // the bits that steps lose in that stage
  int firstStep;
  int stepCount;
};

const int SUMMED_AT_ONCE = 32;  // series or pairs, by one invocation
