#pragma once

#include "models/dla/plan.hpp"

namespace brownian::dla {

/// Reads the scene's shapes, and lays out its seeds and container. Throws InputError.
Plan makePlan(const Settings& settings);

/// DIRECTIONS unit vectors in Q15. They come in opposite pairs, so that walks have no mean drift.
std::vector<ivec4> directionTable(int dimensions);

}  // namespace brownian::dla
