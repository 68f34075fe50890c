#pragma once

#include "render/parts/endless_overview.hpp"
#include "render/viewer.hpp"
#include "ui/stage/globe_minimap.hpp"
#include "ui/state/workspace.hpp"

namespace brownian::ui {

/// The landscape from above. A click jumps there, and the wheel zooms; on endless ground, a right-drag marks the region
/// to export.
class Minimap {
 public:
  explicit Minimap(gl::Device& device) : viewer_(device, Backend::Cpu), overview_(device, kOverviewSamples) {}
  void draw(Workspace& workspace, Space& space, vec2 bottomRight);

 private:
  static constexpr int kOverviewSamples = 160;
  static constexpr double kEndlessSpan = 4096;  ///< in samples, before any zoom

  GlobeMinimap globe_;  ///< takes its place over a globe
  Viewer viewer_;
  EndlessOverview overview_;
  double zoom_ = 1;
  dvec2 centre_{0};  ///< in metres
  const Model* model_ = nullptr;
  dvec2 endlessSpacing_{1};
  std::optional<dvec2> markedFrom_;
};

}  // namespace brownian::ui
