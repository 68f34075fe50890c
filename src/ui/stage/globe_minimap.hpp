#pragma once

#include "models/globe.hpp"
#include "ui/state/workspace.hpp"

namespace brownian::ui {

/// The globe from above the camera, with north up. A click flies there, and so does a choice from its list of
/// landmarks.
class GlobeMinimap {
 public:
  void draw(Workspace& workspace, Space& space, vec2 bottomRight);

 private:
  void paint(const Look& look, const std::shared_ptr<Globe>& globe);
  void project(gl::Device& device, const Chart& chart, dvec2 degrees, int side);

  std::weak_ptr<Globe> globe_;
  std::optional<Look> look_;
  Grid<Pixel> colours_;  ///< of the coarsest level's points
  dvec2 firstPoint_{0};
  double spacing_ = 1;
  gl::Texture picture_;
  std::optional<glm::dmat3> axes_;  ///< east, up and south at the middle of the picture
};

}  // namespace brownian::ui
