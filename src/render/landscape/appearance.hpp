// The colours of a landscape's ground, as linear albedos.
#pragma once

#include "analysis/paints.hpp"

namespace brownian {

/// The colour of a biome's boulders.
vec3 stoneColourOf(Biome biome);

/// Of the land as a whole, for the light that bounces off it.
vec3 meanAlbedoOf(const Look& look, const FieldLayout& layout);

}  // namespace brownian
