#pragma once

#include "models/globe.hpp"
#include "scene/globe_camera.hpp"

namespace brownian {

/// A camera with a good view of a destination.
SpaceCamera lookoutOver(Globe& globe, const Destination& destination, double exaggeration);

}  // namespace brownian
