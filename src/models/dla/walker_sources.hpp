#pragma once

#include "models/dla/plan.hpp"

namespace brownian::dla {

/// The walkers' sources around a 2D cluster whose bounding box is `cluster`. The plan must outlive the result.
WalkerSources walkerSourcesOf(const Plan& plan, const Box& cluster);

}  // namespace brownian::dla
