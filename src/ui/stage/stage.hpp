// The picture part of the window: one view, or in debug mode the reference, the GPU and their difference.
#pragma once

#include "render/viewer.hpp"
#include "ui/state/workspace.hpp"

namespace brownian::ui {

class Stage {
 public:
  explicit Stage(Workspace& workspace) : workspace_(workspace) {}

  /// Steers by the last pictures, whose views share the scene's camera and so pan and zoom together.
  void steer(const Steering& steering, double elapsed);
  /// Draws the pictures for an area of the window, which is in points from its top left.
  void draw(vec2 corner, vec2 size, double time, double elapsed);
  /// Copies them to the window.
  void present(int windowHeight) const;

  /// Both are null before the first picture.
  View* view() { return panes_.empty() ? nullptr : panes_.front().viewer->view(); }
  const gl::Target* picture() const { return panes_.empty() ? nullptr : panes_.front().picture; }
  /// Drops everything that was made by the shaders.
  void reset() {
    panes_.clear();
    difference_.reset();
    differenceVersion_ = 0;
  }

 private:
  struct Pane {
    std::unique_ptr<Viewer> viewer;
    Rect pixels;  ///< from the window's top left
    const gl::Target* picture = nullptr;
  };

  Pointer pointer() const;
  void drawPane(Pane& pane, Frame frame);
  void drawComparison(const Frame& frame);
  /// The gap between two height fields as a field of its own; null for other kinds.
  Feed* differenceField();

  Workspace& workspace_;
  std::vector<Pane> panes_;
  Backend backend_ = Backend::Cpu;
  const Model* drawnModel_ = nullptr;
  std::array<bool, 3> grabbed_{};  ///< per mouse button: it went down over the picture
  std::unique_ptr<Feed> difference_;
  std::uint64_t differenceVersion_ = 0;
};

}  // namespace brownian::ui
