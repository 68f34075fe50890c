#pragma once

#include "models/fgn/fgn.hpp"
#include "models/gpu_array.hpp"

namespace brownian::fgn {

class GpuNoise {
 public:
  GpuNoise(gl::Device& device, const Embedding& embedding);

  /// Puts the transforms of `pairs` pairs of series into the folded array `values`, one after the other. Pair p has the
  /// key itemKey(key, p).
  void make(uvec2 key, int firstPair, int pairs, gl::Texture& values);

 private:
  gl::Device& device_;
  int sizeBits_;
  gl::Buffer knots_;
  gl::Texture amplitudes_, cosines_, sines_;
};

}  // namespace brownian::fgn
