// From the units of a map to metres on the ground.
#pragma once

#include "io/formats/raster.hpp"

namespace brownian::geo {

/// Metres per degree of longitude and of latitude, on a sphere; by default one of the Earth's mean radius.
dvec2 metresPerDegree(double latitude, double radius = 6371008.8);

/// The metres between columns and between rows, at the middle of a raster that has a place.
dvec2 spacingOf(const Raster& raster, Notes& notes);

/// The metres in a unit of the raster's heights, if it says or custom does.
std::optional<double> metresPerHeightUnit(const Raster& raster, Notes& notes);

/// Whether the vertical axis of its coordinate system points down.
bool hasDepthAxis(const Raster& raster);

/// Programs label a grid as WGS 84 when they know no better. This removes such a system, with a note, from a map whose
/// coordinates are far beyond any longitude or latitude.
void dropImpossibleDegrees(Raster& raster);

/// The easting that one turn around the planet adds, if the system repeats. Without a system, that of degrees.
std::optional<double> periodOf(const Georeference& place);

bool isSameSystem(const std::string& a, const std::string& b);

}  // namespace brownian::geo
