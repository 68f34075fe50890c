#pragma once

#include "gl/device.hpp"
#include "gl/target.hpp"
#include "render/frame/lens.hpp"

namespace brownian {

/// Temporal anti-aliasing, and progressive accumulation: averages frames that each took one jittered sample a pixel.
class Accumulator {
 public:
  /// With `still`, the lens's sample 0 starts a plain mean of frames in which nothing moves. Otherwise the history is
  /// reprojected, and fades over about ten frames. Returns the mean, which stays valid until the next call.
  const gl::Texture& add(gl::Device& device, const gl::Target& frame, const Lens& lens, bool still, float exposure);
  /// How many frames the mean has.
  int count() const { return count_; }

 private:
  std::array<gl::Target, 2> means_;  ///< the last, and the one before
  Lens last_;
  int count_ = 0;
};

}  // namespace brownian
