#pragma once

#include "render/flat/flat_view.hpp"
#include "render/flat/surroundings.hpp"
#include "render/parts/bloom.hpp"
#include "render/parts/particle_stream.hpp"

namespace brownian {

/// A flat particle set. Each particle adds the area that it covers of each pixel, so the picture stays true from one
/// particle across the screen to hundreds in a pixel.
class ClusterView final : public FlatView {
 public:
  using FlatView::FlatView;
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return FlatView::moving() || stream_.behind() || surroundings_.behind(); }
  std::optional<ColourScale> colourScale(const Frame& frame) override { return stream_.colourScale(frame); }

 private:
  /// Lays a discharge, whose coverage has been summed, into its medium.
  void drawInMedium(const Frame& frame, const gl::Uniforms& covered, gl::Target& target);

  ParticleStream stream_;
  Surroundings surroundings_;
  gl::Target coverage_;
  Bloom glow_;
};

}  // namespace brownian
