#include "models/carve/carving.hpp"

namespace brownian::carve {

Step describe() {
  return {
      .name = "carve",
      .parameters =
          {
              {.name = "carve",
               .member = &Options::strength,
               .initial = "0",
               .range = {0, 4},
               .help = "Cut valleys and gullies, and leave rivers and lakes in them; 1 is usual",
               .slider = {0.1, 3}},
              {.name = "lakes",
               .member = &Options::lakes,
               .initial = "0.04",
               .range = {0, 1},
               .help = "About the largest fraction of the map that stays a lake, where it has hollows",
               .slider = {0, 0.2}},
              {.name = "deposit",
               .member = &Options::deposit,
               .initial = "1",
               .range = {0, 3},
               .help = "How much rivers lay down as fans and flood plains"},
              {.name = "river-source",
               .member = &Options::riverSource,
               .type = Type::Integer,
               .initial = "4000",
               .range = {100, 1e9},
               .unit = "samples",
               .help = "How much land a stream must drain before it holds water",
               .slider = {500, 30000}},
              {.name = "outlet-level",
               .member = &Options::outletLevel,
               .initial = "auto",
               .range = {-1e9, 1e9},
               .unit = "m",
               .help = "Rivers end at this height, and all below it is left as it is; auto drains to the edges alone",
               .slider = {-1000, 1500}},
          },
      .suggested = "1",
      .givesRivers = true,
      .givesWater = true,
      .bytesPerSample = 85,
      .layoutFor = checkedLayout,
      .start =
          [](const HeightField& input, const Settings& settings, Backend backend) {
            return (backend == Backend::Reference ? startReference : startCpu)(input, settings);
          },
  };
}

}  // namespace brownian::carve
