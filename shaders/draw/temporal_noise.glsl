// Interleaved gradient noise that changes with each frame, for stochastic sampling. It averages out over neighbouring
// pixels and over frames.
#include "draw/colour.glsl"
#include "draw/lens.glsl"

// From 0 to 1. Choices that must not depend on each other take different streams.
float interleavedGradientNoise(int stream) {
  const float STRIDES[4] = float[](0.6180340, 0.4142136, 0.3027756, 0.2360680);  // the metallic means' fractions
  vec2 pixel = (stream & 1) == 0 ? gl_FragCoord.xy : gl_FragCoord.yx;
  return fract(gradientNoise(stream < 2 ? pixel : pixel * vec2(1.0, -1.0)) + float(sampleIndex) * STRIDES[stream]);
}
