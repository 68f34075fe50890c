#pragma once

#include "scene/scene.hpp"

namespace brownian {

/// A camera near the field's region that looks over low ground, by preference water, towards high peaks.
/// Its height is in the field's values.
SpaceCamera scenicViewpoint(EndlessField& field, std::optional<double> seaLevel);

/// Starts the slow work, if there is any, for the first view of an endless scene. It needs no OpenGL.
void expectFirstView(const Scene& scene);

}  // namespace brownian
