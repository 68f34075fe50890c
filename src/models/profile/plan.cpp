#include "models/profile/plan.hpp"

#include "core/error.hpp"
#include "core/math/portable_math.hpp"

namespace brownian::profile {
namespace {

constexpr int kMostLevels = 24;

End endFrom(std::optional<dvec2> point, std::optional<double> height, double usualX) {
  if (!point) return {usualX, height};
  return {point->x, height.value_or(point->y)};
}

}  // namespace

End firstEnd(const Options& options) { return endFrom(options.from, options.startHeight, 0); }
End lastEnd(const Options& options) { return endFrom(options.to, options.endHeight, 1); }

int pointCount(const Options& options) {
  if (!options.epsilon) return options.points;
  const double width = std::abs(lastEnd(options).x - firstEnd(options).x);
  for (int levels = 0; levels <= kMostLevels; ++levels) {
    if (std::ldexp(width, -levels) <= *options.epsilon) return (1 << levels) + 1;
  }
  throw InputError("--epsilon {} would take more than 2^{} intervals; use at least {}.", *options.epsilon, kMostLevels,
                   std::ldexp(width, -kMostLevels));
}

dvec2 placeEnd(const Settings& settings, const End& end, uint which) {
  const auto& options = settings.as<Options>();
  const double g =
      std::ldexp(normalDraw(normalKnots(), draw(streamKey(seedOf(settings), streams::kProfileEnds), which)), -Q24);
  return {end.x, end.y.value_or(options.scale * (options.mu + options.sigma * g))};
}

int levelCount(const Settings& settings) {
  return static_cast<int>(std::bit_width(pointCount(settings.as<Options>()) - 2U));
}

Plan makePlan(const Settings& settings) {
  const auto& options = settings.as<Options>();
  const double scale = options.scale;
  const double mu = options.mu;
  const double sigma = options.sigma;
  const double largest = std::max({std::abs(mu), sigma, 1e-100});
  Plan plan{.line = {.from = placeEnd(settings, firstEnd(options), 0),
                     .to = placeEnd(settings, lastEnd(options), 1),
                     .unit = std::ldexp(scale * largest, -52)},
            .points = pointCount(options)};

  const int count = levelCount(settings);
  for (int k = 1; k <= count; ++k) {
    const double exponent = options.hurst * k;
    const double whole = std::floor(exponent);
    const double amplitude =
        k <= settings.as<Subdivision>().levels.value_or(count) ? portable::exp2(29 + whole - exponent) / largest : 0;
    plan.levels.push_back({.key = streamKey(seedOf(settings), streams::kProfileLevels + k),
                           .depth = k - 1,
                           .last = plan.points - 1,
                           .mean = nearest(mu * amplitude),
                           .deviation = nearest(sigma * amplitude),
                           .shift = static_cast<int>(whole) + 1});
  }
  return plan;
}

}  // namespace brownian::profile
