// Solves a province, one stage at a time.
#pragma once

#include "models/terrain/continents/province.hpp"

namespace brownian::continents {

Province coarsestStageOf(std::uint64_t seed, ivec2 index);
Province nextStageOf(std::uint64_t seed, const Province& coarse);

/// The height to draw for a node. A coarse cell hides ridges between its streams, and this includes them.
float groundOf(const Node& node, int stage);

}  // namespace brownian::continents
