// Integer arithmetic that gives the same bits on every GPU and CPU. Floats only guess; integers then correct.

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

// value * fraction / 2^15, rounded, for |fraction| < 2^16 and a result that fits.
KERNEL int scaleQ15(int value, int fraction) {
  return (value >> 15) * fraction + (((value & 32767) * fraction + 16384) >> 15);
}

// floor(a / b) for b > 0. GLSL leaves `/` and `%` of negative numbers undefined.
KERNEL int floorDivide(int a, int b) { return a >= 0 ? a / b : -1 - (-1 - a) / b; }

// The index in [0, period); a period of 0 means that nothing repeats.
KERNEL int wrapIndex(int index, int period) {
  return period == 0 ? index : index - floorDivide(index, period) * period;
}
