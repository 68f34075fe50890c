// The shapes that seeds and containers are made from.
#pragma once

#include "models/dla/plan.hpp"

namespace brownian::dla {

enum class ShapeUse { Seeds, Container };

/// Loads the seed or container shape from the file or the text that the options give, if either. Throws InputError.
std::optional<Shape> shapeFor(ShapeUse use, const Options& all, Notes& notes);

/// The longest side that a shape may have, in diameters.
inline double longestShape(int dimensions) { return dimensions == 2 ? 8000 : 2000; }
double longestSideOf(const PlacedShape& placed);
/// Throws InputError, which names `option`, if it is longer than that.
void checkLength(const PlacedShape& placed, int dimensions, std::string_view option);

/// A tube around a trefoil.
Shape knotShape();

}  // namespace brownian::dla
