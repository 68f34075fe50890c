#pragma once

#include "scene/scene.hpp"

namespace brownian::ui {

/// Whether both are the same but for the cameras and, while `timeRuns`, the hour.
inline bool sameButForMotion(Scene a, const Scene& b, bool timeRuns) {
  if (timeRuns) a.light().hour = b.light().hour;
  return a.sameButForCameras(b);
}

/// Undo and redo. Moving the camera is not a step.
class History {
 public:
  explicit History(const Scene& first) : scenes_{first} {}

  /// Call when no edit is under way. While `timeRuns`, a new hour is not a step either.
  void record(const Scene& scene, bool timeRuns = false) {
    if (timeRuns) scenes_[at_].light().hour = scene.light().hour;
    if (!scenes_[at_].sameButForCameras(scene)) {
      constexpr std::size_t kMost = 200;
      scenes_.erase(scenes_.begin() + static_cast<int>(at_) + 1, scenes_.end());
      if (scenes_.size() == kMost) scenes_.erase(scenes_.begin());
      scenes_.push_back(scene);
      at_ = scenes_.size() - 1;
    }
    scenes_[at_].viewpoint() = scene.viewpoint();
  }

  std::span<Scene> scenes() { return scenes_; }
  bool canUndo() const { return at_ > 0; }
  bool canRedo() const { return at_ + 1 < scenes_.size(); }
  const Scene& undo() { return scenes_[at_ -= canUndo() ? 1 : 0]; }
  const Scene& redo() { return scenes_[at_ += canRedo() ? 1 : 0]; }

 private:
  std::vector<Scene> scenes_;
  std::size_t at_ = 0;
};

}  // namespace brownian::ui
