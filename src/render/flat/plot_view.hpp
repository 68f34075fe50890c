#pragma once

#include "render/flat/flat_view.hpp"

namespace brownian {

/// A curve, and the scene's overlaid variations of it, on labelled axes.
class PlotView final : public FlatView {
 public:
  using FlatView::FlatView;
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return FlatView::moving() || pending_; }
  std::string describe(const Frame& frame, dvec2 place) override;

 private:
  struct OverlayCurve {
    std::string label;
    Scene scene;
    std::unique_ptr<Run> run;
  };

  void updateOverlayCurves(const Frame& frame);
  void drawAxes(const Frame& frame);
  void drawCurve(const Curve& curve, vec3 colour, float textScale);

  std::vector<OverlayCurve> overlayCurves_;
  std::string problem_;  ///< with the overlay, shown in its place
  bool pending_ = false;
  std::uint64_t boundsVersion_ = 0;
  FlatCamera whole_;
};

}  // namespace brownian
