#pragma once

#include "ui/panels/scene_rows.hpp"

namespace brownian::ui {

/// A row for each layer, in the order in which they run, with the options of the picked one below its row.
void drawLayerStack(const SceneRows& rows);

}  // namespace brownian::ui
