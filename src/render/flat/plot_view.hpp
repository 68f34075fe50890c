#pragma once

#include "render/flat/flat_view.hpp"
#include "render/flat/level_diagram.hpp"
#include "scene/fractional.hpp"

namespace brownian {

/// A curve, and the scene's overlaid variations of it, on labelled axes.
class PlotView final : public FlatView {
 public:
  using FlatView::FlatView;
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return FlatView::moving() || pending_ || levels_.moving(); }
  std::string describe(const Frame& frame, dvec2 place) override;

 private:
  /// A curve that the view makes for itself.
  struct Companion {
    Scene scene;
    std::unique_ptr<Run> run;
  };

  void updateCompanions(const Frame& frame);
  void updatePlots(const Frame& frame);
  void drawCurve(const Curve& curve, vec4 colour, float textScale);

  /// Those of the overlay, and last, while only some levels are shown, the curve with all of them.
  std::vector<Companion> companions_;
  std::vector<LabelledScene> scenes_;
  std::string problem_;  ///< with the overlay, shown in its place
  bool pending_ = false;
  std::uint64_t boundsVersion_ = 0;
  FlatCamera whole_;
  LevelDiagram levels_;
  std::vector<Plot> plots_;
  std::pair<std::uint64_t, std::string> plotted_;  ///< the version and the overlay that `plots_` are of
};

}  // namespace brownian
