#pragma once

#include "models/model.hpp"
#include "scene/camera.hpp"

namespace brownian {

/// A camera near the field's region that looks over low ground, by preference water, towards high peaks.
/// Its height is in the field's values.
SpaceCamera scenicViewpoint(EndlessField& field, std::optional<double> seaLevel);

}  // namespace brownian
