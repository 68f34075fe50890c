#pragma once

#include "core/results/result.hpp"

namespace brownian {

/// Raises each value to the highest of the cones that fall from all the others by `slope` a metre: a chamfer distance
/// transform.
Grid<float> dilatedByCone(Grid<float> values, const FieldLayout& layout, double slope);

/// The distance in metres from each sample to the nearest that `isSource` picks, times `factor`. It is the largest
/// float if there is none.
Grid<float> distancesTimes(double factor, const FieldLayout& layout, const std::function<bool(ivec2)>& isSource);

}  // namespace brownian
