#pragma once

#include "gl/device.hpp"
#include "gl/target.hpp"

namespace brownian {

/// The G-buffer for deferred shading: each pixel's distance, and a plant's albedo and normal. Small triangles and
/// overdrawn leaves would make forward shading run many times a pixel.
class GBuffer {
 public:
  // The stencil bits of a pixel.
  static constexpr uint kPlant = 1;
  static constexpr uint kSubmerged = 2;  ///< the sea hides it completely
  static constexpr uint kBySea = 4;      ///< the sea may cover it
  static constexpr uint kByInland = 8;   ///< a river or a lake may cover it

  /// Empties them, and draws the ground's hits from now on. They share the depth of `buffer`.
  void bindForGround(gl::Device& device, const gl::Target& buffer);
  /// Draws hits, albedos and facings from now on, as draw/landscape/plants/surface.glsl has them.
  void bindForPlants(gl::Device& device, const gl::Target& buffer);

  /// For draw/landscape/hits.glsl.
  gl::Uniforms hits() const { return {{"hits", &hits_}}; }
  gl::Uniforms plants() const { return {{"albedos", &albedos_}, {"normals", &normals_}}; }

 private:
  gl::Texture hits_;
  gl::Texture albedos_;
  gl::Texture normals_;
  gl::Framebuffer forGround_;
  gl::Framebuffer forPlants_;
};

}  // namespace brownian
