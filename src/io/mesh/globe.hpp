#pragma once

#include "io/mesh/mesh.hpp"

namespace brownian {

/// The map of a whole globe as a closed sphere about the origin, in metres, with the north pole up and 0° 0° towards
/// +Z. The sea is level. `heightScale` exaggerates the land.
Mesh meshOfGlobe(FieldSource& map, double heightScale);

}  // namespace brownian
