#pragma once

#include "render/viewer.hpp"
#include "ui/state/workspace.hpp"

namespace brownian::ui {

/// The landscape from above. A click jumps there; on endless ground, a right-drag marks the region to export.
class Minimap {
 public:
  explicit Minimap(gl::Device& device) : device_(device), viewer_(device, Backend::Cpu) {}
  void draw(Workspace& workspace, Space& space, vec2 bottomRight);

 private:
  static constexpr int kLevel = 4;
  static constexpr int kSide = 256;

  /// Keeps `overview_` around the camera.
  void followEndless(const Scene& scene, dvec3 camera);

  gl::Device& device_;
  Viewer viewer_;
  std::optional<Scene> overviewScene_;
  std::unique_ptr<Drawable> overview_;
  ivec2 corner_{0};  ///< of the overview, in samples of kLevel
  dvec2 spacing_{1};
  std::optional<dvec2> markedFrom_;
};

}  // namespace brownian::ui
