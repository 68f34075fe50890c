// The coasts and the lakes that the user has drawn, on the lattice.
#pragma once

#include "models/sketch/surface.hpp"

namespace brownian::sketch {

/// The slope of the sea cliffs at a cell; 0 away from the coast, and where it has beaches.
float cliffSlopeAt(const Surface& surface, ivec2 p, const Geology& geology);

/// Once the floors of the valleys are laid: adds the sea, the coastal plains and the lakes, for hillsides to rise from.
void layShores(Surface& surface, const Geology& geology);

/// Once the land has its shape: lowers the bed of the sea, and makes each drawn lake.
void floodShores(Surface& surface, const Geology& geology);

}  // namespace brownian::sketch
