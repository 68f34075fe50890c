#pragma once

#include "render/walkers/walker_layers.hpp"

namespace brownian {

/// Walkers in space, above a grid that takes the shadow of their paths.
class SpaceWalkView final : public View, public Space {
 public:
  explicit SpaceWalkView(gl::Device& device) : device_(device), canvas_(device), layers_(device) {}
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return layers_.behind(); }
  std::optional<ColourScale> colourScale(const Frame& /*frame*/) override { return layers_.colourScale(); }
  Space* space() override { return this; }

  SpaceCamera camera() const override { return camera_; }
  double groundAt(dvec2 /*place*/) override { return -std::numeric_limits<double>::infinity(); }
  dvec3 focus(const SpaceCamera& /*from*/) override { return centre_; }
  double extent() const override { return radius_; }

 private:
  void drawFloor(const Frame& frame, const Walkers& walkers, const PathProjection& projection);

  gl::Device& device_;
  Canvas canvas_;
  WalkerLayers layers_;
  SpaceCamera camera_;
  dvec3 centre_{0};
  double radius_ = 1;
};

}  // namespace brownian
