// The tabs that change the picture, and never the result. `space` says whether the view is in 3D.
#pragma once

#include "ui/panels/palette_editor.hpp"
#include "ui/panels/scene_rows.hpp"

namespace brownian::ui {

void drawLookTab(const SceneRows& rows, PaletteEditor& palette, bool space);
void drawCameraTab(const SceneRows& rows, bool space);

}  // namespace brownian::ui
