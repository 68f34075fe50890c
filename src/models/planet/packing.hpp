// Turns solved ground into the points of a lattice, as kernels/sketch_rules.glsl lays them out, and lays the ice sheets
// over it.
#pragma once

#include "models/planet/valleys.hpp"

namespace brownian::planet {

/// `ground` has the heights of `window` in metres, of which `points` is a part.
Grid<ivec4> packGround(const Grid<float>& ground, const Locales& locales, int level, const Rect& window,
                       const Rect& points);
Grid<ivec4> packValleys(const Valleys& land, const Rect& points);

}  // namespace brownian::planet
