// Reads the sums that discs.frag made.

uniform sampler2D coverage;
uniform float pixelsPerDiameter;

// A fractal of dimension 1.7 covers less of each pixel as more of it falls into one, by about this power of the scale.
// The gain makes up for that, once a particle is narrower than WIDE pixels.
const float THINNING = 0.33, WIDE = 2.0, LEAST_GAIN = 1.15;

// The light of the particles in a pixel, and how much of it they cover.
vec4 coveredAt(ivec2 pixel) {
  vec4 sum = texelFetch(coverage, min(pixel, textureSize(coverage, 0) - 1), 0);
  float gain = LEAST_GAIN * pow(max(WIDE / pixelsPerDiameter, 1.0), THINNING);
  return vec4(sum.rgb / max(sum.a, 1e-9), min(sum.a * gain, 1.0));
}
