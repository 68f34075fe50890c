#pragma once

#include "models/model.hpp"

namespace brownian::plasma {

#include "kernels/plasma.glsl"

PlasmaRules makeRules(const Settings& settings);
FieldLayout layoutOf(const PlasmaRules& rules);

/// The `reference` and `cpu` versions. Each fills `samples` with `window` of the picture.
void readReference(const PlasmaRules& rules, const Rect& window, GridView<float> samples);
void readCpu(const PlasmaRules& rules, const Rect& window, GridView<float> samples);

}  // namespace brownian::plasma
