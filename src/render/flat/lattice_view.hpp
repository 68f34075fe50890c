#pragma once

#include "render/flat/flat_view.hpp"

namespace brownian {

/// Cells coloured by age, and a swarm's walkers. They are painted a texel each, so that mipmaps can average them.
class LatticeView final : public FlatView {
 public:
  using FlatView::FlatView;
  void draw(const Frame& frame, gl::Target& target) override;
  std::optional<ColourScale> colourScale(const Frame& frame) override;

 private:
  gl::Target painted_;
};

}  // namespace brownian
