// A cheap stand-in for a sine, made of parabolas. It goes from -1 to 1, with a period of 1.
KERNEL vec2 parabolicWaves(vec2 turns) {
  vec2 part = 2.0f * fract(turns) - 1.0f;
  return 4.0f * part * (abs(part) - 1.0f);
}
