#pragma once

#include "gl/device.hpp"
#include "gl/target.hpp"

namespace brownian {

/// A glow. The light that makes it is halved in size again and again, and the levels
/// are summed on the way back, so it spreads alike at every resolution and has no square edges.
class Bloom {
 public:
  /// `start` draws that light at half of `size`, which is that of the picture.
  void draw(gl::Device& device, const gl::Draw& start, ivec2 size);
  /// After a draw: `bloom`, and the `bloomStrength` at which it holds `share` of that light.
  gl::Uniforms uniforms(float share) const;

 private:
  std::vector<gl::Target> levels_;  ///< the largest first
};

}  // namespace brownian
