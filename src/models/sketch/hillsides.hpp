// Raises the land between the streams.
#pragma once

#include "models/sketch/surface.hpp"

namespace brownian::sketch {

/// Sets the surface's heights, and the sediment of its valley floors. Every cell then drains to a
/// stream or over the edge.
void raiseHillsides(Surface& surface, const Streams& all, const Geology& geology);

/// Soil creep: diffusion, which only ever lowers the ground here, so that it fills no valley.
void roundCrests(Surface& surface, const Rules& rules);

/// Bends the land above the landform's plateau, if it has one, into gentle uplands.
void flattenPlateau(Surface& surface, const Geology& geology);

}  // namespace brownian::sketch
