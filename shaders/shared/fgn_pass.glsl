DISPATCH_BLOCK(FgnPass) {
  IVEC2 key;
  int firstPair;
  int pairs;
  int sizeBits;  // each transform has 2^sizeBits points
  int reach;     // from one input of a butterfly to the other
};
