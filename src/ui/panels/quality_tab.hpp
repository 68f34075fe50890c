#pragma once

#include "ui/state/workspace.hpp"

namespace brownian::ui {

/// What trades speed for detail, and where the time goes. None of it belongs to the scene.
void drawQualityTab(Workspace& workspace, bool landscape);

}  // namespace brownian::ui
