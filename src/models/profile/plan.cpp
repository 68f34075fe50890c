#include "models/profile/plan.hpp"

#include "core/error.hpp"
#include "core/portable_math.hpp"

namespace brownian::profile {
namespace {

constexpr int kMostLevels = 24;

/// X,Y of an end, or X and NaN if the height is left to chance.
dvec2 givenEnd(const Settings& settings, const std::string& point, const std::string& height, double x) {
  if (settings.isAuto(point)) return {x, settings.realOr(height, std::nan(""))};
  return {settings.pair(point).x, settings.realOr(height, settings.pair(point).y)};
}

int pointCount(const Settings& settings) {
  if (settings.isAuto("epsilon")) return settings.integer("points");
  const double width = std::abs(givenEnd(settings, "to", "end", 1).x - givenEnd(settings, "from", "start", 0).x);
  for (int levels = 0; levels <= kMostLevels; ++levels) {
    if (std::ldexp(width, -levels) <= settings.real("epsilon")) return (1 << levels) + 1;
  }
  throw InputError("--epsilon {} would take more than 2^{} intervals; use at least {}.", settings.real("epsilon"),
                   kMostLevels, std::ldexp(width, -kMostLevels));
}

}  // namespace

const std::vector<int>& normalKnots() {
  static const std::vector<int> knots = [] {
    std::vector<int> table;
    for (int octave = 0; octave < NORMAL_OCTAVES; ++octave) {
      for (int knot = 0; knot < NORMAL_KNOTS; ++knot) {
        const double tail = std::ldexp(1 + knot / (NORMAL_KNOTS - 1.0), octave - 32);
        table.push_back(nearest(portable::normalQuantile(tail) * (1 << 24)));
      }
    }
    return table;
  }();
  return knots;
}

int levelCount(const Settings& settings) { return static_cast<int>(std::bit_width(pointCount(settings) - 2U)); }

Plan makePlan(const Settings& settings) {
  const double scale = settings.real("scale");
  const double mu = settings.real("mu");
  const double sigma = settings.real("sigma");
  const auto placeEnd = [&](dvec2 end, uint which) {
    const double g = std::ldexp(normalDraw(normalKnots(), draw(streamKey(settings.seed(), 0), which)), -24);
    return dvec2(end.x, std::isnan(end.y) ? scale * (mu + sigma * g) : end.y);
  };
  const double largest = std::max({std::abs(mu), sigma, 1e-100});
  Plan plan{.line = {.from = placeEnd(givenEnd(settings, "from", "start", 0), 0),
                     .to = placeEnd(givenEnd(settings, "to", "end", 1), 1),
                     .unit = std::ldexp(scale * largest, -52)},
            .points = pointCount(settings)};

  const int count = levelCount(settings);
  for (int k = 1; k <= count; ++k) {
    const double exponent = settings.real("hurst") * k;
    const double whole = std::floor(exponent);
    const double amplitude =
        k <= settings.realOr("levels", count) ? portable::exp2(29 + whole - exponent) / largest : 0;
    plan.levels.push_back({.key = streamKey(settings.seed(), k),
                           .depth = k - 1,
                           .last = plan.points - 1,
                           .mean = nearest(mu * amplitude),
                           .deviation = nearest(sigma * amplitude),
                           .shift = static_cast<int>(whole) + 1});
  }
  return plan;
}

}  // namespace brownian::profile
