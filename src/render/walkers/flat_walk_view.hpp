#pragma once

#include "render/flat/flat_view.hpp"
#include "render/walkers/walker_layers.hpp"

namespace brownian {

/// Walkers in the plane, or those on a line against time.
class FlatWalkView final : public FlatView {
 public:
  using FlatView::FlatView;
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return FlatView::moving() || layers_.behind(); }
  std::optional<ColourScale> colourScale(const Frame& /*frame*/) override { return layers_.colourScale(); }

 private:
  void drawTheory(const Frame& frame, const Walkers& walkers);
  void drawScale(const Frame& frame, const Walkers& walkers, double magnification);

  WalkerLayers layers_{device_};
};

}  // namespace brownian
