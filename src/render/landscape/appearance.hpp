// The colours of a landscape's light and ground, as uniforms of draw/landscape/air.glsl and paint.glsl.
#pragma once

#include "core/look.hpp"
#include "gl/program.hpp"

namespace brownian {

gl::Uniforms daylightOf(const Light& light);
gl::Uniforms paintsOf(Biome biome);

}  // namespace brownian
