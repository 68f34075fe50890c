// How walkers spread, beside the theory. A crowd is averaged over its walkers, and a few walkers over time.
#pragma once

#include "analysis/measurement.hpp"

namespace brownian {

/// These two are quick enough for every frame. They have no points before the first step.
PowerLaw meanSquaredDisplacement(const Walkers& walkers);
/// Of a crowd's first coordinate, or of the steps of a few walkers.
Histogram displacementHistogram(const Walkers& walkers);

Measurement measureWalkers(const Walkers& walkers);

}  // namespace brownian
