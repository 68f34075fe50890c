// The Catmull-Rom curve, which makes the ground smooth between its samples. Both give the weights of four samples in a
// row, at `t` of the way from the second to the third.

KERNEL vec4 splineWeights(float t) {
  return 0.5f * vec4(t * (t * (2.0f - t) - 1.0f), 2.0f + t * t * (3.0f * t - 5.0f), t * (1.0f + t * (4.0f - 3.0f * t)),
                     t * t * (t - 1.0f));
}

// For the rise from one sample to the next.
KERNEL vec4 splineSlopes(float t) {
  return 0.5f * vec4(t * (4.0f - 3.0f * t) - 1.0f, t * (9.0f * t - 10.0f), 1.0f + t * (8.0f - 9.0f * t),
                     t * (3.0f * t - 2.0f));
}
