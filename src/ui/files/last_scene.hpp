#pragma once

#include "ui/state/workspace.hpp"

namespace brownian::ui {

/// Keeps the scene when the window closes, and offers it for a while at the next start.
class LastScene {
 public:
  explicit LastScene(bool offer);
  void drawOffer(Workspace& workspace, vec2 topLeft);
  /// Failing to is no reason to fail the program.
  static void keep(const Scene& scene);

 private:
  std::optional<Scene> offered_;
  Stopwatch age_;
};

}  // namespace brownian::ui
