#pragma once

#include "scene/presets.hpp"
#include "ui/files/file_actions.hpp"
#include "ui/panels/palette_editor.hpp"

namespace brownian::ui {

/// The side panel: model, presets, growth, and a widget for every parameter of the scene.
class Panel {
 public:
  Panel(Workspace& workspace, FileActions& files) : workspace_(workspace), session_(workspace.session), files_(files) {}
  /// `space` says whether the view is in 3D.
  void draw(vec2 corner, vec2 size, bool space);

 private:
  void drawModel();
  void drawGrowth(const Growth& growth);
  void drawBrush(const Brush& brush);
  void drawLevels();
  void drawSteps();
  void drawCamera();
  void drawEffects();
  void drawPerformance();
  void drawRow(const Parameter& parameter);
  void drawRows(std::string_view section);

  Workspace& workspace_;
  Session& session_;
  FileActions& files_;
  PaletteEditor palette_;
  std::map<const Model*, std::vector<Preset>> presets_;
  Stopwatch sinceLevel_;
};

}  // namespace brownian::ui
