// The mountains, the sites and the roads that the user has drawn, on the lattice.
#pragma once

#include "models/sketch/surface.hpp"

namespace brownian::sketch {

/// Cuts the hillsides off at the envelope of each mountain, and keeps the land around it lower than its summit.
void trimToEnvelopes(Surface& surface);

/// Gives each volcano a crater, which drains through a breach in its rim.
void digCraters(Surface& surface, const Geology& geology);

/// Scales each mountain to its height, and says which could not have it.
Notes fitSummits(Surface& surface, const Geology& geology);

/// Lowers the ridges that roads cross into passes, unless they are drawn mountains, so that grading has less to cut.
void openPasses(Surface& surface, const Geology& geology);

/// Eases the land towards the level of each site. Grading makes it exact, sample by sample.
void levelSites(Surface& surface, const Geology& geology);

/// Cuts a valley from each site that has a height to the nearest ground that drains below that, so that none is a pit.
void drainSites(Surface& surface, const Geology& geology);

}  // namespace brownian::sketch
