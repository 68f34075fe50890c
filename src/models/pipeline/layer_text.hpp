// Layers as `--layer` and a scene's `[[layers]]` spell them.
#pragma once

#include "models/pipeline/layer.hpp"

namespace brownian {

/// "STEP=VALUE KEY=VALUE ...", with the values that are not defaults.
std::string formatLayer(const Layer& layer);

/// The list of a scene's layers.
Parameter layerParameter();

}  // namespace brownian
