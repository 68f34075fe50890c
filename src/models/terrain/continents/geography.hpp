// Where the land is, and how fast it rises.
#pragma once

#include "models/terrain/continents/grading.hpp"

namespace brownian::continents {

/// The provinces' indices that may have land in `cells` of the coarsest stage.
Rect provincesNear(const Rect& cells);

/// The coast and the uplift of a province's coarsest stage.
GradingInput outlineOf(std::uint64_t seed, ivec2 index);

}  // namespace brownian::continents
