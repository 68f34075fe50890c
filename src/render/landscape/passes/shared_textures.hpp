#pragma once

#include "core/invariant.hpp"
#include "gl/device.hpp"
#include "gl/target.hpp"

namespace brownian {

/// The textures that are the same for every landscape. Those from the CPU are made when they are first asked for.
class SharedTextures {
 public:
  explicit SharedTextures(gl::Device& device) : device_(device) {}

  /// The define of ground/patterns.frag for each layer of materials().
  static constexpr std::array kPatterns{"ROCK", "STONES", "TURF", "LITTER", "WAVES", "CROWNS"};

  /// The texture of landNoise(). Low detail samples no mipmaps, and llvmpipe is faster if it has none.
  const gl::Texture& noise(bool mipmapped);
  /// Bakes the detail textures of draw/landscape/materials.glsl, once. It binds framebuffers, so call it outside a
  /// pass.
  void bakeMaterials();
  const gl::Texture& materials() const {
    INVARIANT(materials_.id() != 0);
    return materials_;
  }
  /// One texel of 0, in place of a channel that the field lacks.
  const gl::Texture& zero();
  /// 3D billow noise, for the clouds.
  const gl::Texture& billows();

 private:
  gl::Device& device_;
  std::array<gl::Texture, 2> noises_;
  gl::Texture materials_;
  gl::Texture billows_;
  gl::Texture zero_;
};

}  // namespace brownian
