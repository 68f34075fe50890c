#pragma once

#include "render/frame/compositor.hpp"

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
  static constexpr uint kFar = 16;       ///< on a globe, it lies beyond FrameContext::nearby()

  // These allocate as needed. Both use the depth and stencil of `buffer`.
  /// The distances alone, cleared first.
  Attachments forGround(gl::Device& device, const gl::Target& buffer);
  /// Distances, albedos and normals, as draw/landscape/plants/surface.glsl writes them. Call forGround() first.
  Attachments forPlants(gl::Device& device, const gl::Target& buffer);

  /// For draw/landscape/hits.glsl.
  gl::Uniforms hits() const { return {{"hits", &hits_}}; }
  gl::Uniforms plants() const { return {{"albedos", &albedos_}, {"normals", &normals_}}; }

 private:
  gl::Texture hits_;  ///< the distance to what each pixel sees, and its kind
  gl::Texture albedos_;
  gl::Texture normals_;
};

}  // namespace brownian
