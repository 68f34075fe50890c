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
  /// Call in each frame while the left button is down. True if the brush or a handle has taken the mouse.
  bool drag(const FlatMapping& mapping, Run& run, const Pointer& pointer, Scene& scene);
  void release();

 private:
  bool paint(const FlatMapping& mapping, const Run& run, const Pointer& pointer, Scene& scene);
  bool dragHandle(const FlatMapping& mapping, Run& run, const Pointer& pointer, Scene& scene);

  std::map<std::string, int> radii_;
  std::optional<ivec2> brushAt_;
  const Handle* dragged_ = nullptr;
};

}  // namespace brownian::ui
