#pragma once

#include "models/pipeline/layer.hpp"
#include "models/pipeline/mask.hpp"

namespace brownian {

/// Starts a step on one backend. The settings are the step's options and a seed.
using StartStep = std::function<std::unique_ptr<Run>(const Step&, const HeightField& input, const Settings&)>;

/// Runs the layer's step on `input`, and then applies its mask and keeps the input's water. If there is neither to do,
/// this is the step's own run, which lets go of `input`.
std::unique_ptr<Run> startLayer(const Layer& layer, std::uint64_t sceneSeed, std::shared_ptr<const HeightField> input,
                                const std::optional<LoadedMask>& mask, const StartStep& startStep);

}  // namespace brownian
