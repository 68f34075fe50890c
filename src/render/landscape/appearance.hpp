// The colours of a landscape's ground, as linear albedos.
#pragma once

#include "analysis/paints.hpp"

namespace brownian {

/// The colour of a biome's boulders.
vec3 stoneColourOf(Biome biome);

}  // namespace brownian
