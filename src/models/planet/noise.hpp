// Noise over the sphere and over the chart, and the smooth functions that go with it. All give the same bits on every
// machine.
#pragma once

#include "core/math/grid.hpp"
#include "models/sketch/noise.hpp"

namespace brownian::planet {

using continents::drawAt, continents::noiseAt, continents::ramp;
using sketch::fourthRoot, sketch::perpendicular, sketch::roughExp;

/// Gradient noise in space, mostly within +-1, whose features are 1 wide.
float solidNoiseAt(uvec2 key, dvec3 place);

/// Each octave has twice the frequency of the one before, and `persistence` times its amplitude.
float fractalAt(uvec2 key, dvec3 place, int octaves, float persistence = 0.5F);

/// Two independent numbers from -1/2 to 1/2.
inline vec2 centredPair(uint bits) { return vec2(lowHalf(bits), highHalf(bits)) / float{Q16_ONE} - 0.5F; }

inline float lerp(float a, float b, float weight) { return a + (b - a) * weight; }

}  // namespace brownian::planet
