#include "models/walk/walk.hpp"

namespace brownian::walk {

Model describe() {
  return {
      .name = "walk",
      .summary = "Brownian and fractional motion, of one walker or a million",
      .kind = Kind::Walkers,
      .family = Family::Motion,
      .leadsFamily = true,
      .parameters =
          {
              seedParameter(),
              {.name = "walkers",
               .member = &Options::walkers,
               .type = Type::Integer,
               .initial = "1",
               .range = {1, 1e7},
               .help = "How many start at the origin",
               .slider = {1, 1e6}},
              {.name = "steps",
               .member = &Options::steps,
               .type = Type::Integer,
               .initial = "10000",
               .range = {1, 2e6},
               .help = "How many each takes. A step has variance 1 along each axis",
               .slider = {10, 1e5}},
              {.name = "dimensions",
               .member = &Options::dimensions,
               .type = Type::Integer,
               .initial = "2",
               .range = {1, 3},
               .help = "On a line, which is drawn against time, in the plane or in space"},
              {.name = "hurst",
               .member = &Options::hurst,
               .initial = "0.5",
               .range = {0, 1},
               .help =
                   "Hurst exponent H: k steps apart, a coordinate differs with variance k^2H. 0.5 is Brownian motion"},
          },
      .look =
          [](Look& look) {
            look.palette = "aurora";
            look.colourBar = true;
          },
      .guide = {.about =
                    "Each walker takes steps at random. In Brownian motion they are independent, and the mean squared "
                    "distance grows in proportion to time. With a higher Hurst exponent a walker tends to keep its "
                    "course, and with a lower one to turn back. Zoom into a Brownian path, and it is as rough at every "
                    "scale.",
                .showcase = "path",
                .examples = {{"walk --preset ink", "A million walkers spread"},
                             {"walk --walkers 100 --steps 1k --hurst 0.7 -o paths.npy", "Exact fractional paths"},
                             {"measure walk --walkers 10k --steps 500", "The exponent of their spread"}},
                .common = {&Seed::seed, &Options::walkers, &Options::steps, &Options::dimensions, &Options::hurst}},
      .sceneFormat = 2,
      .growth = Growth{"steps", &Options::steps},
      .inSpace = [](const Settings& settings) { return settings.as<Options>().dimensions == 3; },
      .start =
          [](const Settings& settings, Backend backend, const Tuning&) {
            return (backend == Backend::Reference ? startReference : startCpu)(makePlan(settings));
          },
  };
}

}  // namespace brownian::walk
