#pragma once

#include "models/planet/floors.hpp"
#include "models/planet/valleys.hpp"

namespace brownian::planet {

/// `links` are those of kStreamLevel, within kWidestValley of the window.
Valleys valleysOf(const Geography& geography, int level, const Rect& window, std::vector<Link> links);

}  // namespace brownian::planet
