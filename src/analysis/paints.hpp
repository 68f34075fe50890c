// The colours of the land.
#pragma once

#include "analysis/ground_sampler.hpp"
#include "core/look/palette.hpp"

namespace brownian::cover {

/// From 0xRRGGBB in sRGB.
vec3 linearOf(uint rgb);
Paints paintsOf(Biome biome);
/// For a climate, a blend of those of the biomes nearest to it.
Paints paintsOf(const Look& look, const FieldLayout& layout);

/// The land as it is drawn from afar, with its water but without light or shadow, in sRGB. The picture's edges lie on
/// the outer samples of `piece`, which counts from the first of the land's region.
Grid<Pixel> paintLand(const Land& land, const Look& look, const Rect& piece, ivec2 size, const Progress& progress);

}  // namespace brownian::cover
