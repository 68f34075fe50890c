#pragma once

#include "core/text/text.hpp"
#include "render/quality.hpp"
#include "scene/scene.hpp"

namespace brownian::ui {

struct WindowOptions {
  Scene scene;
  std::vector<Path> opened;        ///< that the scene came from, for the recent files
  bool welcome = false;            ///< offer the gallery and the last scene
  std::optional<Backend> backend;  ///< empty picks gpu where there is one
  Tuning tuning;
  Path shaderFolder;
  ivec2 size{1280, 720};
  std::optional<Detail> quality;  ///< empty holds the frame rate
  EffectLimits effects;
  Overlay overlay = Overlay::None;
  bool debug = false;
  int frames = 0;   ///< close after this many, unless 0
  float scale = 0;  ///< of the panels; 0 follows the monitor
};

/// Returns when the window closes. Throws if it cannot open, or cannot show the first scene.
void runWindow(const WindowOptions& options);

/// Autosaves at once, if a window is open. It needs no display.
void keepOpenScenes();

}  // namespace brownian::ui
