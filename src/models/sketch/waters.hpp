// Lakes, and the heights of the rivers' water.
#pragma once

#include "models/sketch/surface.hpp"

namespace brownian::sketch {

/// Lowers some stretches of the gentle valleys, and some cirques, as ice does. Call it before the hillsides are raised.
void scourLakeBasins(Streams& all, const Geology& geology);

/// Fills each hollow to its lowest pass: with a lake if it holds one of those lake basins, and otherwise with sediment.
void fillHollows(Surface& surface, const Streams& all);

/// Gives water to the streams that drain enough, and to all that lies downstream of a lake or a glacier.
void feedRivers(Streams& all, const Surface& surface, const Geology& geology);

/// Sets each station's water just under the ground, or at the level of its lake, so that it never rises downstream.
void levelRivers(Streams& all, const Surface& surface);

}  // namespace brownian::sketch
