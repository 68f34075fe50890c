// What the estimators give.
#pragma once

#include "analysis/power_law.hpp"
#include "core/results/result.hpp"

namespace brownian {

struct Histogram {
  std::string name;  ///< of what is counted
  dvec2 range{0};
  std::vector<std::int64_t> counts;
  double mean = 0;
  double deviation = 0;
  std::optional<double> theory;  ///< the deviation of the normal distribution about 0 that it should follow
};

struct Measurement {
  std::string quantity;        ///< "dimension" or "hurst"
  std::vector<PowerLaw> laws;  ///< the first gives the quantity
  std::optional<Histogram> histogram;
  std::optional<PowerLaw> information;  ///< of where probes landed
  Notes warnings;                       ///< reasons to doubt the estimate
};

/// Over `range`, or else from the lowest value to the highest. NaNs are left out.
template <class ValueAt>
Histogram histogramOf(std::string name, std::size_t count, ValueAt valueAt, std::optional<dvec2> range = std::nullopt) {
  constexpr int kBins = 48;
  const auto forEachValue = [&](auto visit) {
    for (std::size_t i = 0; i < count; ++i) {
      if (const double value = valueAt(i); !std::isnan(value)) visit(value);
    }
  };
  Histogram histogram{std::move(name), dvec2(valueAt(0)), std::vector<std::int64_t>(kBins)};
  double known = 0;
  forEachValue([&](double value) {
    histogram.range = {std::min(histogram.range.x, value), std::max(histogram.range.y, value)};
    histogram.mean += value;
    ++known;
  });
  histogram.mean /= known;
  histogram.range = range.value_or(histogram.range);
  const double width = histogram.range.y - histogram.range.x;
  double squares = 0;
  forEachValue([&](double value) {
    const double along = width > 0 ? (value - histogram.range.x) / width : 0;
    if (along >= 0 && along <= 1) ++histogram.counts[min(static_cast<int>(along * kBins), kBins - 1)];
    squares += (value - histogram.mean) * (value - histogram.mean);
  });
  histogram.deviation = std::sqrt(squares / known);
  return histogram;
}

}  // namespace brownian
