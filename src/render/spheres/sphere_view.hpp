#pragma once

#include "render/parts/annotations.hpp"
#include "render/parts/palette_texture.hpp"
#include "render/parts/particle_stream.hpp"

namespace brownian {

/// A particle set in space, as ray-traced sphere impostors with a shadow map and screen-space ambient occlusion.
class SphereView final : public View, public Space {
 public:
  explicit SphereView(gl::Device& device) : device_(device), canvas_(device) {}
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return following_ || stream_.behind(); }
  Space* space() override { return this; }

  SpaceCamera camera() const override { return camera_; }
  double groundAt(dvec2 /*place*/) override { return -std::numeric_limits<double>::infinity(); }
  dvec3 focus(const SpaceCamera& /*from*/) override { return centre_; }
  double extent() const override { return radius_; }

 private:
  /// A perspective camera, or with a `focal` length of 0 an orthographic one.
  struct Lens {
    SpaceCamera camera;
    ivec2 size;
    float focal;  ///< in pixels
    vec2 depthRange;
  };

  void aim(const Frame& frame);
  Lens lensOf(const SpaceCamera& camera, ivec2 size, double focal) const;
  void drawSpheres(const Frame& frame, const Lens& lens, gl::Target& target);

  gl::Device& device_;
  Canvas canvas_;
  PaletteTexture palette_;
  ParticleStream stream_;
  gl::Target shadow_;
  gl::Target surfaces_;
  gl::Target lit_;
  SpaceCamera camera_;
  dvec3 centre_{0};
  double radius_ = 1;
  double framedRadius_ = 0;
  bool following_ = false;
};

}  // namespace brownian
