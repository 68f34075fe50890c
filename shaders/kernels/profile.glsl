// Midpoint displacement. Offsets from the line between the ends are 64-bit fixed point.

const int PROFILE_ROW = 4096;  // points per row of the GPU's texture
const int NORMAL_KNOTS = 65;   // per octave of the table of normal quantiles
const int NORMAL_OCTAVES = 31;

SHARED_STRUCT ProfileLevel {
  uvec2 key;
  int depth;  // k - 1: there are 2^depth intervals
  int last;   // the index of the last point
  int mean;   // mu and sigma times the level's amplitude, scaled by 2^shift to fill 30 bits
  int deviation;
  int shift;
};

// Standard normal draws, in 2^-24, by the inverse distribution function. Its table has as many knots for each halving
// of the tail's probability, so the tails are as fine as the middle. This gives the knot, and 32768ths beyond it.
KERNEL ivec2 normalPlace(uint bits) {
  int tail = int(bits >> 1) | 1;
  int octave = findMSB(tail);
  int within = (tail << (30 - octave)) & 0x3fffffff;
  return ivec2(octave * NORMAL_KNOTS + (within >> 24), (within >> 9) & 32767);
}

KERNEL int normalBetween(uint bits, int knot, int nextKnot) {
  int magnitude = knot + scaleQ15(nextKnot - knot, normalPlace(bits).y);
  return (bits & 1u) != 0u ? magnitude : -magnitude;
}
