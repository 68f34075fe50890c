// Estimators of fractal dimension and Hurst exponent.
#pragma once

#include "analysis/measurement.hpp"

namespace brownian {

Measurement measure(const Result& result);

/// The radius of gyration of the first N points, fitted over the last two decades of N. Dimension is 1 / slope.
PowerLaw massRadius(const std::vector<vec3>& points);

/// Occupied boxes against their side, fitted from 4 units to an eighth of the extent. Dimension is -slope.
PowerLaw boxCounting(const std::vector<vec3>& points);

/// e to the entropy of the boxes' fractions of the hits, against their side. Dimension is -slope.
PowerLaw informationLaw(const std::vector<vec3>& points, const std::vector<uint>& hits);

}  // namespace brownian
