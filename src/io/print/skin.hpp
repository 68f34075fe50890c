#pragma once

#include "io/mesh/mesh.hpp"
#include "io/print/solid.hpp"

namespace brownian {

/// The outer surface of a solid in space, in millimetres. Cavities are left out, and so filled.
Mesh skinOf(const Solid& solid, const Progress& progress);

}  // namespace brownian
