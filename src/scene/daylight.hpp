// Where the sun stands, and how the time of day runs.
#pragma once

#include "core/look/look.hpp"
#include "core/math/kernel.hpp"

namespace brownian {

constexpr double kDeclination = 14.5;  ///< in degrees, as in early May
constexpr double kDegreesPerHour = 15;

/// The unit vector towards it.
dvec3 sunOf(const Light& light);

/// The light's own, or else the hour at which the sun is as high, on the same side of noon.
double hourOf(const Light& light);

/// Lets `seconds` pass at the light's day speed.
void passTime(Light& light, double seconds);

}  // namespace brownian
