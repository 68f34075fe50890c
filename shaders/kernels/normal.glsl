// Normal draws from random bits.

const int Q24 = 24;  // of normal draws
const int KNOT_BITS = 6;
const int NORMAL_KNOTS = (1 << KNOT_BITS) + 1;  // per octave of the table of normal quantiles
const int NORMAL_OCTAVES = 31;

// Standard normal draws, in Q24, by the inverse distribution function. Its table has as many knots for each halving
// of the tail's probability, so the tails are as fine as the middle. This gives the knot, and in Q15 how far
// the draw lies towards the next. The lowest bit of a draw is its sign.
KERNEL ivec2 normalPlace(uint bits) {
  int tail = int(bits >> 1) | 1;
  int octave = findMSB(tail);
  const int WITHIN_BITS = 30;
  int within = (tail << (WITHIN_BITS - octave)) & ((1 << WITHIN_BITS) - 1);  // the bits after the leading one
  return ivec2(octave * NORMAL_KNOTS + (within >> (WITHIN_BITS - KNOT_BITS)),
               (within >> (WITHIN_BITS - KNOT_BITS - Q15)) & (Q15_ONE - 1));
}

KERNEL int normalBetween(uint bits, int knot, int nextKnot) {
  int magnitude = knot + scaleQ15(nextKnot - knot, normalPlace(bits).y);
  return (bits & 1u) != 0u ? magnitude : -magnitude;
}
