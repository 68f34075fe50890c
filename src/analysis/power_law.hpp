#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/math/kernel.hpp"

namespace brownian {

/// Points that follow a power law, and the least-squares line through their logarithms.
struct PowerLaw {
  std::string name;
  std::string xName;
  std::string yName;
  std::vector<dvec2> points;
  std::vector<double> errors;  ///< the standard error of ln y at each point, if it is known
  dvec2 fitted{0};             ///< the range of x that the fit uses
  double slope = 0;
  double intercept = 0;            ///< ln y at x = 1
  std::optional<double> estimate;  ///< the dimension or exponent; empty if there is too little to fit
  std::optional<double> standardError;
  std::optional<dvec2> theory;  ///< the slope and the intercept that the points should have

  /// Sets the slope and the intercept, with equal weights. False if fewer than two points are in range.
  bool fit();
};

/// The generalised least-squares line through points whose errors are correlated.
struct LineFit {
  double slope = 0;
  double intercept = 0;
  double slopeError = 0;
  double chiSquare = 0;
};
/// `covariance` gives that of the y of two points, the first of which is not the earlier.
LineFit fitLine(std::span<const dvec2> points, const std::function<double(int, int)>& covariance);

struct Average {
  double mean = 0;
  std::optional<double> standardError;  ///< needs two values
};
Average averageOf(std::span<const double> values);

}  // namespace brownian
