// Fractional Gaussian noise by circulant embedding (Davies and Harte, 1987): the Fourier transform of complex normal
// draws, each scaled by the root of an eigenvalue of the covariance. Its real and imaginary parts are two independent
// series. The includer defines dotQ30(a, b), the dot product over 2^30, rounded.

const int NOISE_BITS = 27;  // the noise has variance 1, in Q27

// From two normal draws in Q24, and an amplitude in Q30.
KERNEL ivec2 scaledDraws(ivec2 normals, int amplitude) {
  ivec2 wide = normals * (1 << (NOISE_BITS - Q24));
  return ivec2(dotQ30(wide, ivec2(amplitude, 0)), dotQ30(wide, ivec2(0, amplitude)));
}

// A complex number times a twiddle factor in Q30.
KERNEL ivec2 rotated(ivec2 value, ivec2 twiddle) {
  return ivec2(dotQ30(value, ivec2(twiddle.x, -twiddle.y)), dotQ30(value, ivec2(twiddle.y, twiddle.x)));
}
