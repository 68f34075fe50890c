#pragma once

#include "models/sketch/surface.hpp"

namespace brownian::sketch {

/// Cuts branching ravines into the steep ground between the streams, and sets the surface's areas.
void cutRavines(Surface& surface, const Geology& geology);

}  // namespace brownian::sketch
