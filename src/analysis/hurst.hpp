// The Hurst exponent of series, from their second differences (Istas and Lang, 1997; Coeurjolly, 2001). First
// differences would take in any trend, and above an exponent of 3/4 their mean square converges too slowly to estimate
// from.
#pragma once

#include "analysis/measurement.hpp"

namespace brownian {

/// Evenly spaced values, with Curve::kGap for those that are missing.
struct SeriesView {
  std::span<const std::int64_t> values;
  double unit = 1;
};

constexpr int kFewestValues = 32;

/// The autocorrelation of fractional Gaussian noise, at a lag in steps.
double noiseCorrelation(double lag, double hurst);

/// Of several series together. Lags count values.
Measurement measureSeries(std::span<const SeriesView> all);
/// Of a curve and its others.
Measurement measureSeries(const Curve& curve);

}  // namespace brownian
