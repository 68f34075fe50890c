#pragma once

#include "ui/state/workspace.hpp"

namespace brownian::ui {

/// The panel's rows for a film: its keys, and its preview.
void drawFilmRows(Workspace& workspace);

}  // namespace brownian::ui
