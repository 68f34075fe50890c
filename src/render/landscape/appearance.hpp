// The colours of a landscape's ground, as linear albedos.
#pragma once

#include "core/look.hpp"
#include "gl/program.hpp"

namespace brownian {

/// From 0xRRGGBB in sRGB.
vec3 linearOf(uint rgb);
/// Of its boulders.
vec3 stoneColourOf(Biome biome);
/// For draw/landscape/paint.glsl.
gl::Uniforms paintsOf(Biome biome);

}  // namespace brownian
