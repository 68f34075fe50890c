#pragma once

#include "analysis/land.hpp"
#include "core/look/palette.hpp"

namespace brownian::cover {

/// As paintLand, for the map of a whole globe: each texel has the cover of its own climate, and the coldest seas have
/// ice. The picture's edges lie on the poles and on 180°.
Grid<Pixel> paintGlobe(const Land& land, const Look& look, ivec2 size, const Progress& progress);

}  // namespace brownian::cover
