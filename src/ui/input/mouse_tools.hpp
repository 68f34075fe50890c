// The mouse as an editor, in a flat view: it drags the model's handles, and paints with its brush.
#pragma once

#include "scene/scene.hpp"
#include "ui/input/pointer.hpp"

namespace brownian::ui {

class MouseTools {
 public:
  std::optional<int> tool;  ///< of the model's brush; empty leaves the left button to pan

  /// Each tool keeps its own.
  int& radius(const Brush& brush);
  /// `run` is the scene's. True if it took the mouse, which then does not move the view.
  bool use(const FlatMapping& mapping, Run& run, const Pointer& pointer, Scene& scene);

 private:
  bool paint(const FlatMapping& mapping, const Run& run, const Pointer& pointer, Scene& scene);
  bool dragHandle(const FlatMapping& mapping, Run& run, const Pointer& pointer, Scene& scene);

  std::map<std::string, int> radii_;
  std::optional<ivec2> brushAt_;
  const Handle* dragged_ = nullptr;
};

}  // namespace brownian::ui
