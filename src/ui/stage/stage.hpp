// The picture part of the window: one view, or in debug mode those of the backend and the reference.
#pragma once

#include "render/viewer.hpp"
#include "ui/stage/difference.hpp"
#include "ui/stage/land_projection.hpp"
#include "ui/state/workspace.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

class Stage {
 public:
  explicit Stage(Workspace& workspace) : workspace_(workspace) {}

  /// Steers by the last pictures, whose views share the scene's camera and so pan and zoom together.
  void steer(const Steering& steering, double elapsed);
  void draw(const Area& area, double time, double elapsed);
  /// Copies the pictures to the window.
  void present(int windowHeight) const;
  /// False while the picture is still that of another model, or has its camera in other coordinates.
  bool showsScene() const;

  /// Both are null before the first picture.
  View* view() { return panes_.empty() ? nullptr : panes_.front().viewer->view(); }
  const gl::Target* picture() const { return panes_.empty() ? nullptr : panes_.front().picture; }
  /// Drops everything that was made by the shaders.
  void reset() {
    panes_.clear();
    difference_.reset();
    showsLand_ = false;
  }

 private:
  struct Pane {
    std::unique_ptr<Viewer> viewer;
    Rect pixels;  ///< from the window's top left
    const gl::Target* picture = nullptr;
  };

  Pointer pointer() const;
  LandPointer landPointer() const;
  /// Lets the feature editor have the mouse. True if it has taken the left button.
  bool editFeatures();
  void drawOverLand(const Area& area);
  void keepPanes(std::size_t count);
  /// Words for what lies under the mouse go into its bottom corner, `side` of the way to the right.
  void drawPane(Pane& pane, const Rect& pixels, Frame frame, float side);
  void drawComparison(const Rect& pixels, const Frame& frame);

  Workspace& workspace_;
  std::vector<Pane> panes_;  ///< the backend's, and then the reference's
  Backend backend_ = Backend::Cpu;
  const Model* drawnModel_ = nullptr;
  bool drawnInWorld_ = false;
  std::array<bool, 3> grabbed_{};  ///< per mouse button: it went down over the picture
  std::optional<Difference> difference_;
  LandProjection land_;
  bool showsLand_ = false;  ///< whether `land_` is that of the last picture
};

}  // namespace brownian::ui
