#pragma once

#include "render/frame/compositor.hpp"
#include "render/frame/lens.hpp"
#include "render/parts/annotations.hpp"
#include "render/parts/palette_texture.hpp"
#include "render/parts/particle_stream.hpp"
#include "render/spheres/framing.hpp"

namespace brownian {

/// A particle set in space, as ray-traced spheres or tapered capsules (limbs) under studio lights. The key light has a
/// shadow map, and the soft lights are traced through a coarse volume of the cluster's density. Each frame takes few
/// samples of them, and the picture converges while nothing changes.
class SphereView final : public View, public Space {
 public:
  explicit SphereView(gl::Device& device) : device_(device), canvas_(device), compositor_(device) {}
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return converging_ || stream_.behind(); }
  bool refines() const override { return compositor_.sampling() == Sampling::Still; }
  Grid<vec4> light() const override { return compositor_.light(); }
  std::optional<ColourScale> colourScale(const Frame& frame) override { return stream_.colourScale(frame); }
  Space* space() override { return this; }

  SpaceCamera camera() const override { return camera_; }
  double groundAt(dvec2 /*place*/) override { return -std::numeric_limits<double>::infinity(); }
  dvec3 focus(const SpaceCamera& /*from*/) override { return centre_; }
  double extent() const override { return radius_; }

 private:
  /// Places the camera, and picks the compositor's sampling by how long the picture has been still.
  Lens aim(const Frame& frame, bool changed);
  /// It sees what is within `reach` of the centre.
  Lens lensOf(const SpaceCamera& camera, ivec2 size, double focal, double reach) const;
  Lens sunOf(const Frame& frame, int sample) const;
  gl::Uniforms cutUniforms(const Frame& frame) const;
  /// For draw/spheres/studio.glsl.
  gl::Uniforms studioUniforms(const Lens& eye, const Lens& sun) const;
  gl::Uniforms volumeUniforms() const;
  /// Onto the bound target. An orthographic lens has pixels per diameter for its focal length.
  void drawSpheres(const Frame& frame, const Lens& lens, bool orthographic);

  /// They refer to the arguments.
  std::vector<Pass> passesOf(const Frame& frame, const Lens& eye, const Lens& sun, float exposure);
  void drawVolume(const Frame& frame);
  void drawLighting(const Frame& frame, const gl::Uniforms& studio);
  void drawEmission(const Frame& frame);
  void drawBlock(const Box& block, const Lens& eye);
  void drawBackdrop(const Frame& frame, const gl::Uniforms& studio, float exposure);
  void drawFocus(const Frame& frame, const Lens& eye);

  gl::Device& device_;
  Canvas canvas_;
  PaletteTexture palette_;
  ParticleStream stream_;
  Framing framing_;
  gl::Target volume_;
  gl::Target shadow_;
  gl::Target gbuffer_;  ///< the normal and the shade of each pixel, and later a copy of its light
  Compositor compositor_;
  SpaceCamera camera_;
  dvec3 centre_{0};
  dvec3 extent_{1};
  double radius_ = 1;
  int frames_ = 0;
  int rested_ = 0;  ///< frames in which nothing has changed
  bool converging_ = false;
};

}  // namespace brownian
