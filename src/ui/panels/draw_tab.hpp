#pragma once

#include "ui/panels/scene_rows.hpp"

namespace brownian::ui {

/// The tools that draw features, the options of the selected feature or of the tool, and the list of features.
void drawFeatureTab(Workspace& workspace);

/// The rows of the values that a tool gives its new features.
void drawToolOptions(Workspace& workspace, FeatureKind tool);

}  // namespace brownian::ui
