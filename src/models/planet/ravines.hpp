#pragma once

#include "models/planet/valleys.hpp"

namespace brownian::planet {

/// Gives the walls ribs, and cuts branching ravines between them.
void cutRavines(Valleys& land, const Geography& geography);

}  // namespace brownian::planet
