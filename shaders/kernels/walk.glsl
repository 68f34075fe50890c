// The steps of walkers. Each coordinate of each walker is a series of its own.

SHARED_STRUCT WalkRules {
  uvec2 key;
  int series;  // walkers times dimensions
  int steps;
  int fractionBits;  // of a coordinate
  int hurst;         // in Q8
};

const int BROWNIAN_BITS = 16;  // fractionBits where the Hurst exponent is a half

// value / 2^shift for a shift of 1 or more. Ties go to the even number, so that rounded steps have no drift.
KERNEL int roundedShift(int value, int shift) {
  return (value + (1 << (shift - 1)) - 1 + ((value >> shift) & 1)) >> shift;
}

// From a normal draw in Q24.
KERNEL int brownianStep(int normal) { return roundedShift(normal, Q24 - BROWNIAN_BITS); }

// Squares are summed in integers, so that their order cannot matter. After `taken` steps a coordinate loses this many
// bits first, which leaves its deviation between 2^9 and 2^12.
KERNEL int squareShift(WalkRules rules, int taken) {
  return max(rules.fractionBits + ((rules.hurst * findMSB(taken)) >> Q8) - 10, 1);
}

KERNEL uint squareOf(int coordinate, int shift) {
  uint size = uint(min(abs(roundedShift(coordinate, shift)), 0xffff));
  return size * size;
}
