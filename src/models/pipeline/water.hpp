// Keeps rivers and lakes sound while a layer changes the land around them. This decides results, so it runs on the host
// for every backend, with only the operations that IEEE 754 rounds exactly.
#pragma once

#include "core/results/result.hpp"

namespace brownian {

/// Limits how far `ground` departs from the heights of `input`, which has water. Land that rises leaves a valley around
/// the water, and land that sinks leaves the banks as high as the water's surface.
void limitNearWater(const HeightField& input, Grid<float>& ground);

/// `blended` mixes `input` with a step's `output` by `weights`, which can leave a lake of the step without its rim.
/// Sets the depths of each such lake so that it is level, and no higher than the lowest point where it would spill.
void levelLakes(const HeightField& input, const HeightField& output, const Grid<float>& weights, HeightField& blended);

/// Gives `fine`, a refinement of `coarse`, the same channels. Lakes keep their levels and take their shores from the
/// fine ground, and rivers get an unbroken bed. The samples of `coarse` keep their heights and depths.
void refineChannels(const HeightField& coarse, HeightField& fine);

}  // namespace brownian
