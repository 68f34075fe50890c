#pragma once

#include "render/view.hpp"

namespace brownian {

/// The scene's palette, as a texture and a phase for paletteColour() in draw/palette.glsl.
class PaletteTexture {
 public:
  /// Brings the texture up to date, and returns what it holds.
  const Palette& follow(gl::Device& device, const Frame& frame);
  gl::Uniforms uniforms(gl::Device& device, const Frame& frame);

 private:
  Palette palette_;
  std::string text_;
  gl::Texture texture_;
};

}  // namespace brownian
