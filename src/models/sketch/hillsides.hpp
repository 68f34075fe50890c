// Raises the land between the streams.
#pragma once

#include "models/sketch/surface.hpp"

namespace brownian::sketch {

/// Sets the surface's heights, and the sediment of its valley floors. Every cell then drains to a
/// stream or over the edge.
void raiseHillsides(Surface& surface, const Streams& all, const Geology& geology);

}  // namespace brownian::sketch
