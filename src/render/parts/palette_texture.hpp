#pragma once

#include "render/view.hpp"

namespace brownian {

/// The scene's palette, as a texture and a phase for paletteColour() in draw/palette.glsl.
class PaletteTexture {
 public:
  gl::Uniforms uniforms(gl::Device& device, const Frame& frame);

 private:
  std::string text_;
  gl::Texture texture_;
};

}  // namespace brownian
