#pragma once

#include "core/math/grid.hpp"
#include "core/system/progress.hpp"

namespace brownian {

struct Triangulation {
  std::vector<uint> indices;  ///< of samples, in reading order; counter-clockwise from above
  double error = 0;           ///< the largest vertical distance from a sample to its triangle
};

/// Triangles over `heights` that pass within `maxError` of every sample and use every sample of the border.
/// General simplifiers estimate their error and may fold a surface over; this one measures it and cannot.
Triangulation triangulate(const Grid<float>& heights, double maxError, const Progress& progress);

}  // namespace brownian
