// How features are spelt: after --feature, and as the [[features]] of a scene.
#pragma once

#include "models/features/feature.hpp"

namespace brownian {

/// Without `shapesLand`, it refuses the kinds that only a sketch has.
Parameter featureParameter(bool shapesLand);

/// As --feature takes it.
std::string formatFeature(const Feature& feature);

}  // namespace brownian
