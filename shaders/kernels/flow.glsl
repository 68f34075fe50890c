// Rivers as a map from 0 to 1: the logarithm of the cells drained. It is linear between powers of two, and so exact.
KERNEL float logFlow(int cells) {
  const int OCTAVES = 16;
  int water = clamp(cells, 1, 1 << OCTAVES);
  int octave = findMSB(water);
  return float(octave * Q8_ONE + ((water << Q8) >> octave) - Q8_ONE) * (1.0f / float(OCTAVES * Q8_ONE));
}
