// Carries a stage's uplift and rivers to the next.
#pragma once

#include "models/terrain/continents/grading.hpp"

namespace brownian::continents {

/// The cells of the next stage that lie between those of `coarse`, with their uplift. Rock differs in hardness at every
/// scale, which is what lets single peaks stand out.
GradingInput outlineAfter(std::uint64_t seed, const Province& coarse);

/// Lays down the rivers of `coarse` wherever `input` has no outlet. They bend on the way, or they would keep the
/// directions of the coarsest grid.
void layRivers(std::uint64_t seed, const Province& coarse, GradingInput& input);

}  // namespace brownian::continents
