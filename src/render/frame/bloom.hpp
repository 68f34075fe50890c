#pragma once

#include "gl/device.hpp"
#include "gl/target.hpp"

namespace brownian {

/// The glow around what is too bright for the display. That light is halved in size again and again, and the levels
/// are summed on the way back, so it spreads alike at every resolution and has no square edges.
class Bloom {
 public:
  /// `defines` and `light` are for draw/frame/light.glsl, and `size` is that of the picture.
  void draw(gl::Device& device, std::string_view defines, const gl::Uniforms& light, ivec2 size);
  /// For draw/frame/develop.frag, after a draw.
  gl::Uniforms uniforms() const;

 private:
  std::vector<gl::Target> levels_;  ///< the largest first
};

}  // namespace brownian
