// The box dimension of a picture or of points that have no order of growth.
#pragma once

#include "analysis/measurement.hpp"

namespace brownian {

struct FigureScale {
  int dimensions = 2;
  bool inPixels = false;  ///< the points are the pixels of a picture, rather than samples of a figure
  double unit = 1;        ///< the length in the file of a distance of 1
};

/// Counts boxes on many shifted grids, and fits from a ninth of the extent down for as long as the slope holds.
Measurement measureFigure(const std::vector<vec3>& points, const FigureScale& scale);

}  // namespace brownian
