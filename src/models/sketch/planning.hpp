#pragma once

#include "models/sketch/plan.hpp"

namespace brownian::sketch {

/// Solves the land, and turns it into integers.
Plan makePlan(const Options& options, std::uint64_t seed, std::optional<int> displacedLevels);

}  // namespace brownian::sketch
