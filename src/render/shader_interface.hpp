// The uniform blocks and the constants of the drawing shaders. shaders/shared declares each once, for C++ and GLSL.
#pragma once

#include "analysis/cover.hpp"

namespace brownian::glsl {

using cover::Climate, cover::Paints, cover::ZonePaints;

#include "shared/constants.glsl"
#include "shared/cover.glsl"
#include "shared/globe.glsl"
#include "shared/lens.glsl"
#include "shared/paint.glsl"
#include "shared/shadows.glsl"
#include "shared/sky.glsl"
#include "shared/weather.glsl"
#include "shared/world.glsl"

}  // namespace brownian::glsl
