#include "analysis/hurst.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>

namespace brownian {
namespace {

/// The second differences at one lag.
struct Variation {
  int lag = 1;
  double count = 0;
  double meanSquare = 0;
  double tails = 1;  ///< the deviation of their squares over that for normal ones, and at least 1
};

Variation variationAt(std::span<const SeriesView> all, int lag) {
  Variation found{lag};
  double fourths = 0;
  double inUnits = 0;
  for (const auto& [values, unit] : all) {
    const double relative = unit / all[0].unit;
    for (std::size_t i = std::size_t{2} * lag; i < values.size(); ++i) {
      const std::int64_t a = values[i - std::size_t{2} * lag], b = values[i - lag], c = values[i];
      if (a == Curve::kGap || b == Curve::kGap || c == Curve::kGap) continue;
      const double difference = static_cast<double>(a - 2 * b + c) * relative;
      inUnits += difference * difference;
      fourths += difference * difference * difference * difference;
      ++found.count;
    }
  }
  constexpr double kRounding = 16;  // a mean square, in units, that rounding alone could make
  if (!(inUnits > kRounding * found.count)) return found;
  found.meanSquare = inUnits / found.count;
  found.tails = std::sqrt(std::max((fourths / found.count / (found.meanSquare * found.meanSquare) - 1) / 2, 1.0));
  return found;
}

/// For fractional Brownian motion: the sum, over all shifts, of the squared correlation between the second differences
/// at two lags. Between the shifts at which their points meet it is smooth, and is sampled.
double sumOfSquaredCorrelations(int longer, int shorter, double hurst) {
  constexpr std::array kWeights{1.0, -2.0, 1.0};
  const double variances = std::pow(1.0 * longer * shorter, hurst) * (4 - std::pow(4.0, hurst));
  double sum = 0;
  double last = 0;
  // It is symmetric about the shift that puts their middles together.
  for (std::int64_t whole = 0, step = 0; whole < std::int64_t{8} * longer; whole += step) {
    const auto shift = static_cast<double>(whole);
    double covariance = 0;
    double nearest = longer;
    for (int p = 0; p < 3; ++p) {
      for (int q = 0; q < 3; ++q) {
        const double apart = std::abs(shift + (p - 1.0) * longer - (q - 1.0) * shorter);
        covariance -= kWeights[p] * kWeights[q] * std::pow(apart, 2 * hurst) / 2;
        nearest = std::min(nearest, apart);
      }
    }
    const double square = std::pow(covariance / variances, 2);
    sum += static_cast<double>(step) * (last + square);
    last = square;
    step = max(static_cast<int>(nearest / 4), 1);
  }
  return sum;
}

/// Of the logarithms of two mean squares, were the series fractional Brownian motion. `a` has the longer lag.
double covarianceOf(const Variation& a, const Variation& b, double hurst) {
  static std::mutex mutex;
  static std::map<std::tuple<int, int, int>, double> known;
  constexpr int kLevels = 50;  // of the exponent
  const int level = clamp(nearest(std::clamp(hurst, 0.0, 1.0) * kLevels), 1, kLevels - 1);
  const std::lock_guard lock(mutex);
  double& sum = known[{a.lag, b.lag, level}];
  if (sum == 0) sum = sumOfSquaredCorrelations(a.lag, b.lag, static_cast<double>(level) / kLevels);
  return 2 * sum / std::max(a.count, b.count) * a.tails * b.tails;
}

/// Of ln RMS against ln lag. The weights depend on the slope, so it is fitted again with its own.
LineFit fitRange(std::span<const Variation> range) {
  LineFit line{.slope = 0.5};
  for (int round = 0; round < 3; ++round) {
    const double hurst = line.slope;
    std::vector<dvec2> logs;
    // The logarithm of a mean is too low by half its variance.
    for (const Variation& v : range)
      logs.emplace_back(std::log(v.lag),
                        (std::log(v.meanSquare) + covarianceOf(v, v, hurst) / (2 * v.tails * v.tails)) / 2);
    line = fitLine(logs, [&](int i, int j) { return covarianceOf(range[i], range[j], hurst) / 4; });
  }
  return line;
}

/// Whether a true power law would fit as badly once in 1,000 times or more (Wilson and Hilferty's approximation).
bool isStraight(const LineFit& line, std::size_t lags) {
  const double freedom = static_cast<double>(lags) - 2, spread = 2 / (9 * freedom);
  return lags <= 2 || std::cbrt(line.chiSquare / freedom) < 1 - spread + 3.09 * std::sqrt(spread);
}

/// The longest run of lags that follows a power law, and of those the one with the shortest lags. All, if none does.
std::span<const Variation> scalingRange(std::span<const Variation> all) {
  constexpr std::size_t kFewest = 3;
  for (std::size_t count = all.size(); count >= kFewest; --count) {
    for (std::size_t first = 0; first + count <= all.size(); ++first) {
      if (isStraight(fitRange(all.subspan(first, count)), count)) return all.subspan(first, count);
    }
  }
  return all;
}

Notes warningsOf(const PowerLaw& law, std::size_t usedLags, std::size_t allLags, bool straight) {
  constexpr double kLevel = 0.04;
  Notes warnings;
  if (!straight) {
    warnings.emplace_back("No range of lags follows one power law, so the error has been widened.");
  } else if (usedLags < allLags) {
    warnings.push_back(
        fmt::format("Only lags {} to {} follow one power law, and were fitted.", law.fitted.x, law.fitted.y));
  }
  if (law.slope < kLevel)
    warnings.emplace_back(
        "The differences hardly grow with the lag, as in noise. If the values are the steps of a walk rather than its "
        "positions, add --increments.");
  if (law.slope > 1 + 2 * law.standardError.value_or(0))
    warnings.emplace_back("An exponent above 1 means that the series is smoother than any fractional Brownian motion.");
  return warnings;
}

}  // namespace

double noiseCorrelation(double lag, double hurst) {
  const auto power = [&](double x) { return x != 0 ? std::pow(std::abs(x), 2 * hurst) : 0; };
  return (power(lag + 1) - 2 * power(lag) + power(lag - 1)) / 2;
}

Measurement measureSeries(std::span<const SeriesView> all) {
  constexpr double kFewestApart = 12;  // differences that do not overlap, at a lag that is fitted
  PowerLaw law{.name = "structure_function", .xName = "lag", .yName = "RMS second difference"};
  std::vector<Variation> variations, usable;
  std::size_t longest = 0, total = 0;
  for (const SeriesView& series : all) {
    longest = std::max(longest, series.values.size());
    total += series.values.size();
  }
  for (int lag = 1; std::size_t{4} * lag <= longest; lag *= 2) {
    const Variation variation = variationAt(all, lag);
    if (variation.meanSquare == 0) continue;
    variations.push_back(variation);
    if (variation.count >= kFewestApart * lag) usable.push_back(variation);
  }
  Notes warnings;
  if (usable.size() >= 2 && total >= kFewestValues && all[0].unit > 0) {
    const std::span<const Variation> range = scalingRange(usable);
    const LineFit line = fitRange(range);
    const bool straight = isStraight(line, range.size());
    double error =
        line.slopeError * (straight ? 1 : std::sqrt(line.chiSquare / (static_cast<double>(range.size()) - 2)));
    // Where the law bends, the lags next to the bend are bent a little too.
    if (range.front().lag != usable.front().lag)
      error = std::hypot(error, fitRange(range.subspan(1)).slope - line.slope);
    if (range.back().lag != usable.back().lag)
      error = std::hypot(error, fitRange(range.first(range.size() - 1)).slope - line.slope);
    law.fitted = {range.front().lag, range.back().lag};
    law.estimate = law.slope = line.slope;
    law.intercept = line.intercept + std::log(all[0].unit);
    law.standardError = error;
    warnings = warningsOf(law, range.size(), usable.size(), straight);
  }
  for (const Variation& v : variations) {
    law.points.emplace_back(v.lag, std::sqrt(v.meanSquare) * all[0].unit);
    law.errors.push_back(std::sqrt(covarianceOf(v, v, law.estimate.value_or(0.5))) / 2);
  }
  return {.quantity = "hurst", .laws = {law}, .warnings = warnings};
}

Measurement measureSeries(const Curve& curve) {
  // A second difference knows nothing of the line between the ends.
  std::vector<SeriesView> all{{curve.offsets, curve.unit}};
  for (const Curve& other : curve.others) all.push_back({other.offsets, other.unit});
  return measureSeries(all);
}

}  // namespace brownian
