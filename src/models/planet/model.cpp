#include "models/planet/source.hpp"
#include "models/planet/surface.hpp"

namespace brownian::planet {

Model describe() {
  const auto isPlace = [](const Settings& settings) { return settings.as<Options>().isPlace(); };
  return {
      .name = "planet",
      .summary = "A whole round world, with plates, climates and rivers that drain",
      .kind = Kind::HeightField,
      .parameters =
          {
              seedParameter(),
              {.name = "radius",
               .member = &Options::radius,
               .initial = "1500000",
               .range = {500000, 10000000},
               .unit = "m",
               .help =
                   "In metres or as in 6371km, which is the Earth's. Mountains and valleys keep their natural size"},
              {.name = "ocean",
               .member = &Options::ocean,
               .initial = "0.62",
               .range = {0.45, 0.95},
               .help = "The fraction of the globe that lies beyond the continental shelves"},
              {.name = "at",
               .member = &Options::at,
               .type = Type::Reals,
               .initial = "auto",
               .range = {-180, 180},
               .unit = "degrees",
               .help = "LAT,LON: the centre of a place, north and east; auto gives a map of the whole globe"},
              {.name = "find",
               .member = &Options::find,
               .type = Type::Choice,
               .initial = "none",
               .help = "Centre the place on the planet's finest such landmark, or with --at on one near there. A mouth "
                       "is a river's",
               .choices = landmarkNames()},
              {.name = "width",
               .member = &Options::width,
               .initial = "32000",
               .range = {100, 10000000},
               .unit = "m",
               .help = "Of the place from west to east, in metres or as in 58km",
               .slider = {2000, 200000},
               .matters = isPlace},
              {.name = "size",
               .member = &Options::size,
               .type = Type::Size,
               .initial = "2048x1024",
               .range = {9, 32769},
               .unit = "samples",
               .help = "The resolution of the globe's map or of the place"},
          },
      .look =
          [](Look& look) {
            look.seaLevel = 0;
            look.biome = Biome::Climate;
          },
      .guide = {.about = "Plates raise ranges where they meet, winds carry rain over them, and rivers cut the valleys "
                         "on their way to the sea. Only the land that is asked for is solved, from the whole globe "
                         "down to diamond-square's crags, and every map of a place agrees with every other.",
                .showcase = "valley",
                .examples = {{"planet --size 4096x2048 -o globe.png", "A heightmap of the whole globe"},
                             {"planet --map rain -o rain.tif", "The year's rain in millimetres"},
                             {"planet --find fjord", "Fly over a fjord"},
                             {"render planet --altitude 4000km -o orbit.png", "A picture from orbit"},
                             {"planet --at 12,40 --width 20km --size 2049 -o place.png", "One place, north up"}},
                .common = {&Seed::seed, &Options::radius, &Options::ocean, &Options::at, &Options::find,
                           &Options::width, &Options::size}},
      .sceneFormat = 2,
      .spherical = Spherical{.globe = Surface::of,
                             .home = homeOf,
                             .moveTo =
                                 [](Settings& settings, dvec2 degrees) {
                                   settings.as<Options>().at = degrees;
                                   settings.as<Options>().find.reset();
                                 },
                             .ofMapAlone = {&Options::width, &Options::size}},
      .region = {.size = &Options::size},
      .source = hostSource,
  };
}

}  // namespace brownian::planet
