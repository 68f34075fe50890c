#pragma once

#include "render/frame/compositor.hpp"
#include "render/frame/lens.hpp"
#include "render/parts/annotations.hpp"
#include "render/parts/palette_texture.hpp"
#include "render/parts/particle_stream.hpp"

namespace brownian {

/// A particle set in space, as ray-traced sphere impostors with a shadow map and screen-space ambient occlusion.
class SphereView final : public View, public Space {
 public:
  explicit SphereView(gl::Device& device) : device_(device), canvas_(device), compositor_(device) {}
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return following_ || stream_.behind(); }
  Grid<vec4> light() const override { return compositor_.light(); }
  Space* space() override { return this; }

  SpaceCamera camera() const override { return camera_; }
  double groundAt(dvec2 /*place*/) override { return -std::numeric_limits<double>::infinity(); }
  dvec3 focus(const SpaceCamera& /*from*/) override { return centre_; }
  double extent() const override { return radius_; }

 private:
  void aim(const Frame& frame);
  Lens lensOf(const SpaceCamera& camera, ivec2 size, double focal) const;
  /// Onto the bound target. An orthographic lens has pixels per diameter for its focal length.
  void drawSpheres(const Frame& frame, const Lens& lens, bool orthographic);

  // The passes.
  void drawShadowMap(const Frame& frame, const Lens& sun);
  void drawSurfaces(const Frame& frame, const Lens& eye);
  void drawLighting(const Frame& frame, const Lens& eye, const Lens& sun, const gl::Uniforms& backdrop);

  gl::Device& device_;
  Canvas canvas_;
  PaletteTexture palette_;
  ParticleStream stream_;
  gl::Target shadow_;
  gl::Target surfaces_;  ///< the normal and the shade of each pixel
  Compositor compositor_;
  SpaceCamera camera_;
  dvec3 centre_{0};
  double radius_ = 1;
  double framedRadius_ = 0;
  bool following_ = false;
};

}  // namespace brownian
