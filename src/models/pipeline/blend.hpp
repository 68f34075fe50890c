// Combines the result of a layer's step with the layer's input.
#pragma once

#include "core/results/result.hpp"

namespace brownian {

/// For a step that keeps the size. The result is in the input's unit. Where a weight is 0 it has every bit of the
/// input, and where it is 1 the step's own values. Empty `weights` are 1 everywhere.
///
/// With `keepWater`, wet samples count as weight 0, the ground near them changes only as far as limitNearWater()
/// allows, and the channels that the step lacks are the input's.
HeightField blend(const HeightField& input, HeightField output, Grid<float> weights, bool keepWater);

/// Lowers `weights` so that the change from `input` to `output` grows by at most a gentle slope away from each sample
/// of weight 0. A mask by slope has many small holes, which would otherwise stand out as pillars or pits.
void softenHoles(const HeightField& input, const HeightField& output, Grid<float>& weights);

/// As blend(), for a step that refines. Where a weight is 0 the result has the heights of `interpolated`, which is
/// needed only with `weights`.
HeightField blendRefined(const HeightField& input, HeightField output, const HeightField* interpolated,
                         const Grid<float>& weights, bool keepWater);

}  // namespace brownian
