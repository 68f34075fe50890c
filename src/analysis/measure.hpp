// Estimators of fractal dimension and Hurst exponent.
#pragma once

#include <optional>

#include "core/results/result.hpp"

namespace brownian {

/// Points that follow a power law, and the least-squares line through their logarithms.
struct PowerLaw {
  std::string name;
  std::string xName;
  std::string yName;
  std::vector<dvec2> points;
  dvec2 fitted{0};  ///< the range of x that the fit uses
  double slope = 0;
  double intercept = 0;            ///< ln y at x = 1
  std::optional<double> estimate;  ///< the dimension or exponent; empty if there is too little to fit
};

struct Histogram {
  dvec2 range{0};
  std::vector<std::int64_t> counts;
  double mean = 0;
  double deviation = 0;
};

struct Measurement {
  std::string quantity;        ///< "dimension" or "hurst"
  std::vector<PowerLaw> laws;  ///< the first gives the quantity
  std::optional<Histogram> histogram;
  std::optional<PowerLaw> information;  ///< of where probes landed
};

Measurement measure(const Result& result);

/// The radius of gyration of the first N points, fitted over the last two decades of N. Dimension is 1 / slope.
PowerLaw massRadius(const std::vector<vec3>& points);

/// Occupied boxes against their side, fitted from 4 units to an eighth of the extent. Dimension is -slope.
PowerLaw boxCounting(const std::vector<vec3>& points);

/// e to the entropy of the boxes' fractions of the hits, against their side. Dimension is -slope.
PowerLaw informationLaw(const std::vector<vec3>& points, const std::vector<uint>& hits);

struct Average {
  double mean = 0;
  std::optional<double> standardError;  ///< needs two values
};
Average averageOf(std::span<const double> values);

}  // namespace brownian
