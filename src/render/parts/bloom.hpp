#pragma once

#include "gl/device.hpp"
#include "gl/target.hpp"

namespace brownian {

/// Bloom by a mip pyramid. The bright pass is downsampled, and the levels are summed while upsampling, so it spreads
/// alike at every resolution and has no square edges.
class Bloom {
 public:
  /// `start` draws the bright pass at half of `size`, which is that of the picture.
  void draw(gl::Device& device, const gl::Draw& start, ivec2 size);
  /// After a draw: the uniform `bloom`, and the `bloomStrength` that adds `fraction` of the bright pass.
  gl::Uniforms uniforms(float fraction) const;

 private:
  std::vector<gl::Target> levels_;  ///< the largest first
};

}  // namespace brownian
