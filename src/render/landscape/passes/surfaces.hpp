#pragma once

#include "gl/device.hpp"
#include "gl/target.hpp"

namespace brownian {

/// What each pixel sees, between the passes that draw triangles and those that shade. Pixels are shaded in blocks, most
/// of which a small triangle wastes, and leaves hide each other; this way each pixel is shaded once.
class Surfaces {
 public:
  // The gl::Marks of a pixel.
  static constexpr uint kPlant = 1;
  static constexpr uint kDrowned = 2;  ///< the sea hides it
  static constexpr uint kBySea = 4;    ///< the sea may cover it
  static constexpr uint kByInland = 8;

  /// Empties them, and draws the ground's hits from now on. They share the depth of `buffer`.
  void bindForGround(gl::Device& device, const gl::Target& buffer);
  /// Draws hits, albedos and facings from now on, as draw/landscape/plants/surface.glsl has them.
  void bindForPlants(gl::Device& device, const gl::Target& buffer);

  /// For draw/landscape/hits.glsl.
  gl::Uniforms hits() const { return {{"hits", &hits_}}; }
  gl::Uniforms plants() const { return {{"albedos", &albedos_}, {"facings", &facings_}}; }

 private:
  gl::Texture hits_;
  gl::Texture albedos_;
  gl::Texture facings_;
  gl::Framebuffer forGround_;
  gl::Framebuffer forPlants_;
};

}  // namespace brownian
