// Counter-based random numbers: draw(itemKey(streamKey(seed, stream), item), step).

// 32 random bits. Two rounds of xorshift and multiply, with half of the key entering each. The multipliers are
// those of lowbias32, found by Chris Wellons's hash prospector.
KERNEL uint draw(uvec2 key, uint counter) {
  uint x = counter * 0x9e3779b9u + key.x;
  x = (x ^ (x >> 16)) * 0x7feb352du;
  x = (x ^ (x >> 15) ^ key.y) * 0x846ca68bu;
  return x ^ (x >> 16);
}

// The key of one walker or row.
KERNEL uvec2 itemKey(uvec2 stream, uint item) {
  return uvec2(draw(stream, item), draw(uvec2(stream.y, ~stream.x), item));
}

// floor(bits * count / 2^32): uniform in [0, count), for count <= 2^16.
KERNEL int below(uint bits, int count) {
  return int(((bits >> 16) * uint(count) + (((bits & 65535u) * uint(count)) >> 16)) >> 16);
}

// The centred sum of four bytes: a bell within +-510, of deviation BELL_DEVIATION.
const float BELL_DEVIATION = 147.80054f;
KERNEL int bell(uint bits) {
  uint pairs = (bits & 0x00ff00ffu) + ((bits >> 8) & 0x00ff00ffu);
  return int((pairs & 65535u) + (pairs >> 16)) - 510;
}
