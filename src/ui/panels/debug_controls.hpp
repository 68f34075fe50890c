// What debug mode adds to the window, beside its pictures.
#pragma once

#include "ui/state/workspace.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

/// Chooses the layout and the backend, in a strip that it takes from the top of `area`.
void drawDebugBar(Workspace& workspace, Area& area);
/// Over the pictures: whose each is, their times, the verdict, and the line that wipes between them.
void drawDebugLabels(Workspace& workspace, const Area& area);

}  // namespace brownian::ui
