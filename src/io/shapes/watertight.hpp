// Whether a mesh has an inside, and how one that nearly has is given one.
#pragma once

#include "io/shapes/shape.hpp"

namespace brownian {

/// Whether as many triangles run one way along every edge as the other way.
bool isOriented(const Mesh& mesh);

/// Welds vertices that differ only by rounding, and then caps the holes that remain. False if those come to over a
/// tenth of the surface. A mesh that is closed stays as it is.
bool makeWatertight(Shape& shape);

}  // namespace brownian
