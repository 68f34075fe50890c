// Integer arithmetic that gives the same bits on every GPU and CPU. Floats only guess; integers then correct.

// A number "in Qn" is a whole number of 2^-n. Qn is the shift that takes it back, and Qn_ONE stands for 1.
const int Q8 = 8, Q8_ONE = 1 << Q8;      // strengths and gains
const int Q14 = 14, Q14_ONE = 1 << Q14;  // vectors within the unit sphere, whose squares must fit
const int Q15 = 15, Q15_ONE = 1 << Q15;  // fractions and unit vectors
const int Q16 = 16, Q16_ONE = 1 << Q16;  // chances
const int Q28_ONE = 1 << 28;             // the square of Q14_ONE

// floor(sqrt(value)), for 0 <= value <= 2^30.
KERNEL int squareRoot(int value) {
  int root = int(sqrt(float(value)));
  root -= root * root > value ? 1 : 0;
  root += (root + 1) * (root + 1) <= value ? 1 : 0;
  return root;
}

// floor(a / b), for 0 <= a < 2^30, 0 < b < 2^30 and a quotient below 2^20. Unlike `/`, this vectorises.
KERNEL int quotient(int a, int b) {
  int guess = int(float(a) / float(b));
  int rest = a - guess * b;
  return guess + (rest >= b ? 1 : 0) - (rest < 0 ? 1 : 0);
}

// value * fraction, rounded, for a fraction in Q15 between -2 and 2 and a result that fits. The value is split in two,
// so that neither product overflows.
KERNEL int scaleQ15(int value, int fraction) {
  return (value >> Q15) * fraction + (((value & (Q15_ONE - 1)) * fraction + Q15_ONE / 2) >> Q15);
}

// floor(a / b) for b > 0. GLSL leaves `/` and `%` of negative numbers undefined.
KERNEL int floorDivide(int a, int b) { return a >= 0 ? a / b : -1 - (-1 - a) / b; }

// The index in [0, period); a period of 0 means that nothing repeats.
KERNEL int wrapIndex(int index, int period) {
  return period == 0 ? index : index - floorDivide(index, period) * period;
}
