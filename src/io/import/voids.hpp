#pragma once

#include "core/math/grid.hpp"

namespace brownian {

/// Stretches a membrane over each hole of NaNs, leaving all other samples as they are. Returns how many NaNs there
/// were; if there is nothing else, they stay.
std::int64_t fillVoids(Grid<float>& samples);

}  // namespace brownian
