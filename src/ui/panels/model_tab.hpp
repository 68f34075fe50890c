#pragma once

#include "ui/panels/scene_rows.hpp"

namespace brownian::ui {

/// What decides the result: growth, the model's parameters with the common ones first, and the layers.
class ModelTab {
 public:
  explicit ModelTab(SceneRows rows) : rows_(rows) {}
  /// `space` says whether the view is in 3D.
  void draw(bool space);
  /// Call in every frame, since the levels play on while the tab is hidden.
  void animateLevels();

 private:
  void drawGrowth(const Growth& growth);
  void drawParameters();
  /// `option` is its index among the model's steerable ones.
  void drawSteerable(const Parameter& parameter, int option);
  void drawChanges();
  void drawBrush(const Brush& brush);
  void drawLevels();

  SceneRows rows_;
  Workspace& workspace_ = rows_.workspace;
  Session& session_ = workspace_.session;
  Stopwatch sinceLevel_;
  bool steers_ = false;  ///< whether edits of steerable options are recorded as changes
};

}  // namespace brownian::ui
