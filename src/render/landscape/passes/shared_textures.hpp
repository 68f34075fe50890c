#pragma once

#include "gl/device.hpp"
#include "gl/target.hpp"

namespace brownian {

/// The textures that are the same for every landscape. Each is made when it is first asked for, which may bind another
/// framebuffer.
class SharedTextures {
 public:
  explicit SharedTextures(gl::Device& device) : device_(device) {}

  /// The texture of landNoise(). Low detail samples no mipmaps, and llvmpipe is faster if it has none.
  const gl::Texture& noise(bool mipmapped);
  /// For draw/landscape/materials.glsl.
  const gl::Texture& materials();
  /// 3D billow noise, for the clouds.
  const gl::Texture& billows();

 private:
  gl::Device& device_;
  std::array<gl::Texture, 2> noises_;
  gl::Texture materials_;
  gl::Texture billows_;
};

}  // namespace brownian
