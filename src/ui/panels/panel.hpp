#pragma once

#include "scene/presets.hpp"
#include "ui/panels/model_tab.hpp"
#include "ui/panels/palette_editor.hpp"

namespace brownian::ui {

/// The side panel: the model and its preset, and below them one of four tabs.
class Panel {
 public:
  Panel(Workspace& workspace, FileActions& files) : rows_{workspace, files} {}
  /// `space` says whether the view is in 3D.
  void draw(const Area& area, bool space);
  void animate() { model_.animateLevels(); }

 private:
  void drawModels();
  void drawPresets();

  SceneRows rows_;
  Workspace& workspace_ = rows_.workspace;
  ModelTab model_{rows_};
  PaletteEditor palette_;
  std::map<const Model*, std::vector<Preset>> presets_;
  Family family_ = Family::Land;
  std::map<Family, const Model*> lastOfFamily_;
  int tab_ = 0;
};

}  // namespace brownian::ui
