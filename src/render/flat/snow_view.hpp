#pragma once

#include "render/flat/flat_view.hpp"
#include "render/parts/bloom.hpp"

namespace brownian {

/// A snow crystal as a photomicrograph shows it: clear ice in front of a coloured lamp, whose light its slopes refract.
class SnowView final : public FlatView {
 public:
  using FlatView::FlatView;
  void draw(const Frame& frame, gl::Target& target) override;

 private:
  gl::Target surface_;                          ///< the slope, the cover and the thickness of the ice in each cell
  std::pair<std::uint64_t, double> surfaceOf_;  ///< the drawable's version, and the timeline
  gl::Target light_;
  Bloom glow_;
};

}  // namespace brownian
