// Counter-based random numbers: draw(itemKey(streamKey(seed, stream), item), step).

// 32 random bits. Two rounds of xorshift and multiply, with half of the key entering each. The multipliers are
// those of lowbias32, found by Chris Wellons's hash prospector.
KERNEL uint draw(uvec2 key, uint counter) {
  const uint GOLDEN_RATIO = 0x9e3779b9u;  // its fraction, which spreads consecutive counters furthest apart
  uint x = counter * GOLDEN_RATIO + key.x;
  x = (x ^ (x >> 16)) * 0x7feb352du;
  x = (x ^ (x >> 15) ^ key.y) * 0x846ca68bu;
  return x ^ (x >> 16);
}

// The key of one walker or row.
KERNEL uvec2 itemKey(uvec2 stream, uint item) {
  return uvec2(draw(stream, item), draw(uvec2(stream.y, ~stream.x), item));
}

// Two independent numbers from one draw, each from 0 to 1 in Q16.
KERNEL int lowHalf(uint bits) { return int(bits & 0xffffu); }
KERNEL int highHalf(uint bits) { return int(bits >> 16); }

// True with a chance in Q16. It leaves the low half for other uses.
KERNEL bool happens(uint bits, int chance) { return highHalf(bits) < chance; }

// floor(bits * count / 2^32): uniform in [0, count), for count <= 2^16.
KERNEL int below(uint bits, int count) {
  return int((uint(highHalf(bits)) * uint(count) + ((uint(lowHalf(bits)) * uint(count)) >> Q16)) >> Q16);
}

// The centred sum of four bytes: a bell within +-BELL_REACH, of deviation BELL_DEVIATION.
const int BELL_REACH = 510;
const float BELL_DEVIATION = 147.80054f;
KERNEL int bell(uint bits) {
  uint pairs = (bits & 0x00ff00ffu) + ((bits >> 8) & 0x00ff00ffu);
  return int((pairs & 0xffffu) + (pairs >> 16)) - BELL_REACH;
}
