#pragma once

#include "models/features/road_profile.hpp"

namespace brownian {

/// Where a river is higher than a road that crosses it, lowers the river to the road, and as far downstream as it must
/// so that it never rises. A steep river so gets a level ford with a fall above it.
void sinkFords(const RoadProfile& road, EditedField& land);

}  // namespace brownian
