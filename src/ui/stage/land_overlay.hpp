// What the window draws over a height field: its features and their handles, the region, a film's path, and where the
// camera or the mouse is.
#pragma once

#include "ui/stage/land_projection.hpp"
#include "ui/state/workspace.hpp"

namespace brownian::ui {

ImU32 colourOf(FeatureKind kind);
/// Such as "850 m east, 12.3 km south".
std::string placeText(dvec2 place);

void drawFeatures(Workspace& workspace, const LandProjection& land, const LandPointer& pointer);

/// The outline of the region that exports take from endless land, and the path of the film.
void drawRegionAndPath(const Workspace& workspace, const LandProjection& land);

/// At the bottom left of `area`: in 3D the camera's position and altitude, and on a map a scale bar.
/// `space` is null on a map.
void drawPosition(const LandProjection& land, Space* space, const Scene& scene, const Area& area);

}  // namespace brownian::ui
