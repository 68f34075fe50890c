// Shapes as cells and as points. These decide results, so they use only arithmetic that IEEE 754 rounds exactly.
#pragma once

#include "analysis/cells.hpp"
#include "io/shapes/shape.hpp"

namespace brownian {

/// A shape, moved and scaled.
struct PlacedShape {
  const Shape* shape = nullptr;
  dvec3 centre{0};  ///< the shape's own point that goes to the origin
  double scale = 1;

  /// Centred, and `width` across.
  static PlacedShape across(const Shape& shape, double width);
  dvec3 place(dvec3 own) const { return (own - centre) * scale; }
  /// In space a figure is a slab, a quarter as thick as its shorter side.
  Box bounds(int dimensions) const;
};

/// 1 in the cells that lie wholly inside. A mesh must be closed, and in the plane it stands for its shadow along z.
Cells cellsInside(const PlacedShape& placed, int side, int dimensions);

/// Points at least 1 apart that leave no way between them: all over a flat shape, or over the surface of one in space.
/// It stops once it has more than `most`.
std::vector<dvec3> pointsOn(const PlacedShape& placed, int dimensions, std::size_t most);

}  // namespace brownian
