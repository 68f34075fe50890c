#pragma once

#include "models/planet/geography.hpp"
#include "models/sketch/units.hpp"

namespace brownian::planet {

/// The coarsest level that shows each dune. Above it the ground is raised by their mean height.
constexpr int kDunesLevel = 1;
constexpr float kMeanSand = 30;

/// Gives a tile the crests of its dunes, and the rules for them. `square` is its side in metres, and `corner` its
/// place.
void addDunes(sketch::Plan& plan, const Geography& geography, const sketch::Units& units, dvec2 corner, float square);

}  // namespace brownian::planet
