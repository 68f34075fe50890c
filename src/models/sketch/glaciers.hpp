#pragma once

#include "models/sketch/surface.hpp"

namespace brownian::sketch {

/// Fills the valleys that start above the equilibrium line with ice, as far as their mass balance carries it, and
/// leaves moraines where it once reached.
void layGlaciers(Surface& surface, const Streams& all, const Geology& geology);

/// Marks the streams that run into a glacier, which get no water. A large river melts its way through.
void markDammed(Streams& all, const Surface& surface);

}  // namespace brownian::sketch
