// The colours of a landscape's ground, as linear albedos.
#pragma once

#include "analysis/paints.hpp"
#include "gl/program.hpp"

namespace brownian {

/// The colour of a biome's boulders.
vec3 stoneColourOf(Biome biome);
/// For draw/landscape/paint.glsl.
gl::Uniforms paintUniforms(Biome biome);

}  // namespace brownian
