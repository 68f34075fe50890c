#include "analysis/spread.hpp"

#include <fmt/format.h>

#include "analysis/hurst.hpp"

namespace brownian {
namespace {

constexpr int kMostSamples = 1 << 15;  // of an average over time

/// Of fractional Brownian motion after two numbers of steps.
double correlationOf(double s, double t, double hurst) {
  const auto power = [&](double x) { return std::pow(std::abs(x), 2 * hurst); };
  return (power(s) + power(t) - power(t - s)) / (2 * std::pow(s * t, hurst));
}

void averageOverWalkers(const Walkers& walkers, const std::vector<int>& lags, PowerLaw& law) {
  const double variance = 2.0 / walkers.count / walkers.dimensions;  // of the logarithm of a mean square
  std::vector<dvec2> logs;
  for (const int lag : lags) {
    law.points.emplace_back(lag, walkers.meanSquares[lag]);
    law.errors.push_back(std::sqrt(variance));
    logs.push_back(glm::log(law.points.back()));
  }
  if (lags.size() < 2) return;
  law.fitted = {1, lags.back()};
  law.fit();
  const double hurst = std::clamp(law.slope / 2, 0.01, 0.99);
  const LineFit line =
      fitLine(logs, [&](int i, int j) { return variance * std::pow(correlationOf(lags[i], lags[j], hurst), 2); });
  law.slope = line.slope;
  law.intercept = line.intercept;
  law.estimate = line.slope / 2;
  law.standardError = line.slopeError / 2;
}

/// The relative variance of the mean square of `count` differences over `lag` steps, which start `stride` apart.
double varianceOverTime(int lag, int count, int stride, double hurst) {
  double sum = 0;
  for (int apart = 0, step = 1; apart < count; apart += step, step = 1 + apart / 8) {
    const double correlation = noiseCorrelation(1.0 * apart * stride / lag, hurst);
    sum += (apart > 0 ? 2.0 : 1.0) * step * (count - apart) * correlation * correlation;
  }
  return 2 * sum / count / count;
}

void averageOverTime(const Walkers& walkers, const std::vector<int>& lags, PowerLaw& law) {
  const int rows = walkers.paths.size().y;
  const int stride = static_cast<int>(std::int64_t{rows} * walkers.step() / kMostSamples) + 1;
  for (const int lag : lags) {
    if (4 * lag > walkers.step()) break;
    const int count = (walkers.step() - lag) / stride + 1;
    double sum = 0;
    for (int row = 0; row < rows; ++row) {
      const int* path = walkers.paths.row(row);
      for (int start = 0; start + lag <= walkers.step(); start += stride)
        sum += std::pow((1.0 * path[start + lag] - path[start]) * walkers.unit, 2);
    }
    law.points.emplace_back(lag, sum / count / walkers.pathCount());
    law.errors.push_back(std::sqrt(varianceOverTime(lag, count, stride, walkers.hurst) / rows));
  }
}

}  // namespace

PowerLaw meanSquaredDisplacement(const Walkers& walkers) {
  PowerLaw law{.name = "mean_squared_displacement",
               .xName = walkers.isCrowd() ? "steps" : "steps apart",
               .yName = "mean squared displacement",
               .theory = dvec2(2 * walkers.hurst, std::log(walkers.dimensions))};
  std::vector<int> lags;
  for (int lag = 1; lag < walkers.step(); lag *= 2) lags.push_back(lag);
  if (walkers.step() > 0) lags.push_back(walkers.step());
  walkers.isCrowd() ? averageOverWalkers(walkers, lags, law) : averageOverTime(walkers, lags, law);
  return law;
}

Histogram displacementHistogram(const Walkers& walkers) {
  constexpr double kReach = 4;  // deviations
  Histogram histogram;
  if (walkers.step() == 0) return histogram;
  const double deviation = walkers.isCrowd() ? std::pow(walkers.step(), walkers.hurst) : 1;
  const dvec2 range = dvec2(-kReach, kReach) * deviation;
  if (walkers.isCrowd()) {
    const auto at = [&](std::size_t walker) { return walkers.positions[walker * walkers.dimensions] * walkers.unit; };
    histogram = histogramOf(fmt::format("x at step {}", walkers.step()), walkers.count, at, range);
  } else {
    const int rows = walkers.paths.size().y;
    const auto at = [&](std::size_t i) {
      const int* from = walkers.paths.row(static_cast<int>(i % rows)) + i / rows;
      return (1.0 * from[1] - from[0]) * walkers.unit;
    };
    histogram =
        histogramOf("one step along an axis",
                    std::min(std::size_t{32} * kMostSamples, std::size_t{1} * rows * walkers.step()), at, range);
  }
  histogram.theory = deviation;
  return histogram;
}

Measurement measureWalkers(const Walkers& walkers) {
  Measurement measurement{.quantity = "hurst"};
  if (!walkers.isCrowd()) {
    std::vector<std::vector<std::int64_t>> rows;
    std::vector<SeriesView> all;
    rows.reserve(walkers.paths.size().y);
    for (int row = 0; row < walkers.paths.size().y; ++row)
      all.push_back(
          {rows.emplace_back(walkers.paths.row(row), walkers.paths.row(row) + walkers.step() + 1), walkers.unit});
    measurement = measureSeries(all);
  }
  measurement.laws.push_back(meanSquaredDisplacement(walkers));
  if (walkers.step() > 0) measurement.histogram = displacementHistogram(walkers);
  return measurement;
}

}  // namespace brownian
