#pragma once

#include "ui/state/workspace.hpp"

namespace brownian::ui {

/// While the scene is halted, says why and offers ways to go on. `enter` takes the first.
void drawFailureNotice(Workspace& workspace, vec2 centre, bool enter);

}  // namespace brownian::ui
