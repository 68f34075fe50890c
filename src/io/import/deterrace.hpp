#pragma once

#include "core/math/grid.hpp"

namespace brownian {

/// The least that two neighbours differ by, if they do at all; 0 for a flat map.
double smallestStep(const Grid<float>& samples);

/// Smooths away the steps of heights that were rounded to `shade`. No sample moves by as much as half of that.
void deterrace(Grid<float>& samples, double shade);

}  // namespace brownian
