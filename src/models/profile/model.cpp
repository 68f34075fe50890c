#include "models/profile/plan.hpp"

namespace brownian::profile {
namespace {

constexpr dvec2 kAnyNumber{-1e12, 1e12};

/// Dragging an end sets its point, and clears the height that would override that.
template <auto End, auto Point, auto Height>
Handle endHandle() {
  return {.place = [](const Settings&, Run& run) { return std::get<Curve>(run.result()).*End; },
          .moveTo =
              [](Settings& settings, dvec2 place) {
                settings.as<Options>().*Point = glm::clamp(place, kAnyNumber.x, kAnyNumber.y);
                settings.as<Options>().*Height = std::nullopt;
              }};
}

}  // namespace

Model describe() {
  return {
      .name = "profile",
      .summary = "The graph of fractional Brownian motion, exact or by midpoint displacement",
      .kind = Kind::Curve,
      .family = Family::Motion,
      .parameters =
          {
              seedParameter(),
              {.name = "method",
               .member = &Options::method,
               .type = Type::Choice,
               .initial = "midpoint",
               .help = "Midpoint displacement only approximates fractional Brownian motion: its steps have the wrong "
                       "correlation, and their variance depends on the place. Exact has the true covariance",
               .choices = {"midpoint", "exact"},
               .sceneFormat = 2},
              {.name = "points",
               .member = &Options::points,
               .type = Type::Integer,
               .initial = "257",
               .range = {2, (1 << 24) + 1},
               .help = "Samples along the curve, the ends included",
               .matters = [](const Settings& s) { return !s.as<Options>().epsilon; }},
              {.name = "hurst",
               .member = &Options::hurst,
               .initial = "0.5",
               .range = {0, 1},
               .help = "Hurst exponent: 0.5 is Brownian motion, higher is smoother"},
              {.name = "scale",
               .member = &Options::scale,
               .initial = "1",
               .range = {0, 1e12},
               .help = "Multiplies every displacement; 0 gives a straight line",
               .slider = {0, 4}},
              {.name = "mu",
               .member = &Options::mu,
               .initial = "0",
               .range = kAnyNumber,
               .help = "The mean of each draw; with exact, of the whole rise",
               .slider = {-2, 2},
               .matters =
                   [](const Settings& s) {
                     const auto& options = s.as<Options>();
                     return options.method == Method::Midpoint || !firstEnd(options).y || !lastEnd(options).y;
                   }},
              {.name = "sigma",
               .member = &Options::sigma,
               .initial = "1",
               .range = {0, 1e12},
               .help = "The standard deviation of each draw; with exact, of the whole rise",
               .slider = {0, 4}},
              {.name = "start",
               .member = &Options::startHeight,
               .initial = "auto",
               .range = kAnyNumber,
               .help = "The height of the first point; auto draws it",
               .slider = {-3, 3}},
              {.name = "end",
               .member = &Options::endHeight,
               .initial = "auto",
               .range = kAnyNumber,
               .help = "The height of the last point; auto draws it",
               .slider = {-3, 3}},
              {.name = "from",
               .member = &Options::from,
               .type = Type::Reals,
               .initial = "auto",
               .range = kAnyNumber,
               .help = "X,Y of the first point; without it X is 0. --start overrides Y",
               .hidden = true},
              {.name = "to",
               .member = &Options::to,
               .type = Type::Reals,
               .initial = "auto",
               .range = kAnyNumber,
               .help = "X,Y of the last point; without it X is 1. --end overrides Y",
               .hidden = true},
              {.name = "epsilon",
               .member = &Options::epsilon,
               .initial = "auto",
               .range = {1e-30, 1e12},
               .help = "In place of --points: stop dividing at intervals no wider than this",
               .slider = {1e-5, 1}},
          },
      .look = [](Look& look) { look.palette = "aurora"; },
      .guide = {.about =
                    "The middle of a line is moved up or down at random, then the middles of its halves, and so on. "
                    "The steps shrink by the Hurst exponent: 0.5 gives Brownian motion, less is rougher, and more is "
                    "smoother. That only approximates fractional Brownian motion; the exact method gives the real "
                    "thing. In the window, drag either end, or play the levels to see the curve being built.",
                .showcase = "hurst",
                .examples = {{"profile --preset hurst", "Three exponents side by side"},
                             {"profile --preset methods", "Midpoint displacement beside the exact method"},
                             {"profile --points 4097 --hurst 0.8 -o ridge.csv -o ridge.svg", "Numbers and a drawing"},
                             {"measure profile --method exact --points 65537 --runs 8",
                              "The Hurst exponent, with its error"}},
                .common = {&Seed::seed, &Options::method, &Options::points, &Options::hurst, &Options::scale}},
      .handles = {endHandle<&Curve::from, &Options::from, &Options::startHeight>(),
                  endHandle<&Curve::to, &Options::to, &Options::endHeight>()},
      .fractional = Fractional{.hurst = &Options::hurst,
                               .deviation =
                                   [](const Settings& settings) {
                                     return settings.as<Options>().scale * settings.as<Options>().sigma;
                                   },
                               .points = [](const Settings& settings) { return pointCount(settings.as<Options>()); },
                               .makeExact = [](Settings& settings) { settings.as<Options>().method = Method::Exact; },
                               .setPoints =
                                   [](Settings& settings, int points) {
                                     settings.as<Options>().points = points;
                                     settings.as<Options>().epsilon.reset();
                                   }},
      .levelCount = levelCount,
      .start =
          [](const Settings& settings, Backend backend, const Tuning&) {
            return settings.as<Options>().method == Method::Exact ? startExact(settings, noiseOnHost(backend))
                                                                  : startReference(makePlan(settings));
          },
  };
}

}  // namespace brownian::profile
