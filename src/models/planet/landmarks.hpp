// Finds places that are worth a visit.
#pragma once

#include <optional>

#include "models/globe.hpp"
#include "models/planet/world.hpp"

namespace brownian::planet {

/// The direction of the finest one on the planet, or of a fine one close to `near`. Empty if the planet has none.
std::optional<dvec3> findLandmark(const World& world, Landmark kind, const std::optional<dvec3>& near);

}  // namespace brownian::planet
