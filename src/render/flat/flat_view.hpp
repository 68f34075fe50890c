#pragma once

#include "render/parts/annotations.hpp"
#include "render/parts/palette_texture.hpp"

namespace brownian {

/// The camera of a view that pans and zooms. Until the scene's `frame` is set, it follows the result.
class FlatView : public View {
 public:
  explicit FlatView(gl::Device& device) : device_(device), canvas_(device) {}
  bool moving() const override { return following_; }
  const FlatMapping* flat() const final { return &mapping_; }

 protected:
  /// `aspect` is the ratio of a unit of y to one of x on the screen, negative if y runs up; 0 stretches y, upward.
  void aim(const Frame& frame, const FlatCamera& whole, double aspect);
  /// For worldAt() in draw/flat/flat.glsl, which then counts from `corner` in units of `step`.
  gl::Uniforms mappingUniforms(dvec2 corner = dvec2(0), double step = 1) const;
  /// Adds a labelled grid to the canvas.
  void drawAxes(const Frame& frame);
  void annotateFlat(const Frame& frame);

  gl::Device& device_;
  Canvas canvas_;
  PaletteTexture palette_;
  FlatMapping mapping_;

 private:
  bool aimed_ = false;
  bool following_ = false;
};

/// A camera that shows all of a grid, whose samples lie at whole numbers.
inline FlatCamera cameraOnGrid(ivec2 size) { return {dvec2(size - 1) / 2.0, dvec2(size) * 1.04}; }

}  // namespace brownian
