#include "models/erosion/erosion.hpp"

namespace brownian::erosion {

Step describe() {
  return {
      .name = "erode",
      .parameters =
          {
              {.name = "erode",
               .member = &Options::steps,
               .type = Type::Integer,
               .initial = "0",
               .range = {0, 100000},
               .unit = "steps",
               .help = "Steps of erosion at each scale, from coarse to fine",
               .slider = {1, 1000}},
              {.name = "valley-depth",
               .member = &Options::valleyDepth,
               .initial = "0.5",
               .range = {0, 1},
               .help = "Higher values let rivers settle at gentler slopes, and so cut deeper"},
              {.name = "erode-rate",
               .member = &Options::erodeRate,
               .initial = "0.3",
               .range = {0, 1},
               .help = "How fast rivers cut"},
              {.name = "talus-angle",
               .member = &Options::talusAngle,
               .initial = "48",
               .range = {5, 85},
               .unit = "degrees",
               .help = "Steeper ground slides"},
          },
      .suggested = "200",
      .fastestOnGpu = true,
      .givesRivers = true,
      .bytesPerSample = 72,
      .start =
          [](const HeightField& input, const Settings& settings, Backend backend) {
            return (backend == Backend::Reference ? startReference : startCpu)(input, settings);
          },
  };
}

}  // namespace brownian::erosion
