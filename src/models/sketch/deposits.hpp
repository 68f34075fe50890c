// What streams and rockfall lay down.
#pragma once

#include "models/sketch/surface.hpp"

namespace brownian::sketch {

/// Builds a cone of alluvium wherever a steep tributary runs out onto a wide floor.
void layFans(Surface& surface, const Streams& all, const Geology& geology);

/// Builds a cone of scree at the angle of repose wherever a ravine leaves a rock face.
void layScree(Surface& surface);

}  // namespace brownian::sketch
