#pragma once

#include "gl/device.hpp"
#include "gl/target.hpp"

namespace brownian {

/// The textures that are the same for every landscape. Each is made when it is first asked for, which may bind another
/// framebuffer.
class Stock {
 public:
  explicit Stock(gl::Device& device) : device_(device) {}

  /// landNoise(). Low detail reads no mipmaps, but software would still pay for them.
  const gl::Texture& noise(bool mipmapped);
  /// For draw/landscape/materials.glsl.
  const gl::Texture& materials();
  const gl::Texture& billows();

 private:
  gl::Device& device_;
  std::array<gl::Texture, 2> noises_;
  gl::Texture materials_;
  gl::Texture billows_;
};

}  // namespace brownian
