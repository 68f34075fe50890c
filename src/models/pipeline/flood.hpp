#pragma once

#include "core/math/grid.hpp"

namespace brownian {

/// Priority-flood: the level to which water fills each cell before it reaches an outlet or the edge.
Grid<float> floodLevels(const Grid<float>& heights, const Grid<std::uint8_t>& outlets);

}  // namespace brownian
