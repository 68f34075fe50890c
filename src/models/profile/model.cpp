#include "models/profile/plan.hpp"

namespace brownian::profile {

Model describe() {
  constexpr dvec2 kAnyNumber{-1e12, 1e12};
  return {
      .name = "profile",
      .summary = "Fractional Brownian motion by midpoint displacement",
      .kind = Kind::Curve,
      .parameters =
          {
              seedParameter(),
              {.name = "points",
               .type = Type::Integer,
               .initial = "257",
               .range = {2, (1 << 24) + 1},
               .help = "Samples along the curve, the ends included"},
              {.name = "hurst",
               .initial = "0.5",
               .range = {0, 1},
               .help = "Hurst exponent: 0.5 is Brownian motion, higher is smoother"},
              {.name = "scale",
               .initial = "1",
               .range = {0, 1e12},
               .help = "Multiplies every displacement; 0 gives a straight line",
               .slider = {0, 4}},
              {.name = "mu", .initial = "0", .range = kAnyNumber, .help = "The mean of each draw", .slider = {-2, 2}},
              {.name = "sigma",
               .initial = "1",
               .range = {0, 1e12},
               .help = "The standard deviation of each draw",
               .slider = {0, 4}},
              {.name = "start",
               .initial = "auto",
               .range = kAnyNumber,
               .help = "The height of the first point; auto draws it",
               .slider = {-3, 3}},
              {.name = "end",
               .initial = "auto",
               .range = kAnyNumber,
               .help = "The height of the last point; auto draws it",
               .slider = {-3, 3}},
              {.name = "from",
               .type = Type::Reals,
               .initial = "auto",
               .range = kAnyNumber,
               .help = "X,Y of the first point; without it X is 0. --start overrides Y",
               .hidden = true},
              {.name = "to",
               .type = Type::Reals,
               .initial = "auto",
               .range = kAnyNumber,
               .help = "X,Y of the last point; without it X is 1. --end overrides Y",
               .hidden = true},
              {.name = "epsilon",
               .initial = "auto",
               .range = {1e-30, 1e12},
               .help = "In place of --points: stop dividing at intervals no wider than this",
               .slider = {1e-5, 1}},
              levelsParameter(),
          },
      .look = {{"palette", "aurora"}},
      .start = [](const Settings& settings, Backend, const Tuning&) { return startReference(makePlan(settings)); },
      .levelCount = levelCount,
  };
}

}  // namespace brownian::profile
