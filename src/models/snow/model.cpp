#include "core/system/memory.hpp"
#include "models/snow/snow.hpp"

namespace brownian::snow {
namespace {

/// Whether any of the paper's parameters is left to the weather.
bool followsWeather(const Settings& settings) {
  const auto& options = settings.as<Options>();
  return !(options.rho && options.beta && options.alpha && options.theta && options.kappa && options.mu &&
           options.gamma);
}

Parameter fromPaper(std::string name, std::optional<double> Options::*member, dvec2 range, dvec2 slider,
                    const std::string& help) {
  return {.name = std::move(name),
          .member = member,
          .initial = "auto",
          .range = range,
          .help = help + "; auto follows the weather",
          .slider = slider};
}

}  // namespace

Model describe() {
  return {
      .name = "snow",
      .summary = "A snow crystal, grown from vapour: plates, sectors, stars and ferns",
      .kind = Kind::SnowCrystal,
      .family = Family::Growth,
      .parameters =
          {
              seedParameter(),
              {.name = "humidity",
               .member = &Options::humidity,
               .initial = "0.5",
               .range = {0, 1},
               .help = "Dry air grows simple shapes slowly, and moist air side branches",
               .matters = followsWeather},
              {.name = "facets",
               .member = &Options::facets,
               .initial = "0.5",
               .range = {0, 1},
               .help = "How firmly the ice keeps to flat sides: from ferns, through stars and sectors, to plates",
               .matters = followsWeather},
              {.name = "variety",
               .member = &Options::variety,
               .initial = "0.6",
               .range = {0, 1},
               .help = "How much the weather changes on the way down, along a path that the seed picks",
               .matters = followsWeather},
              {.name = "size",
               .member = &Options::size,
               .type = Type::Integer,
               .initial = "1001",
               .range = {16, 4097},
               .unit = "cells",
               .help = "The width of the air around it. Growth ends when the crystal spans three quarters of that",
               .slider = {201, 2001}},
              {.name = "ticks",
               .member = &Options::ticks,
               .type = Type::Integer,
               .initial = "150000",
               .range = {0, 1e9},
               .help = "How long it grows, at most",
               .slider = {100, 1e6}},
              {.name = "noise",
               .member = &Options::noise,
               .initial = "0",
               .range = {0, 0.001},
               .help =
                   "The paper's sigma: the fraction of each cell's vapour that comes or goes at random in a tick. Any "
                   "makes the arms differ, and takes twelve times the work",
               .slider = {0, 0.0001}},
              fromPaper("rho", &Options::rho, {0.05, 1.5}, {0.3, 1}, "The density of the vapour"),
              fromPaper("beta", &Options::beta, {0.5, 10}, {1, 3.5},
                        "The quasi-liquid with which a cell joins a tip or a flat side"),
              fromPaper("alpha", &Options::alpha, {0, 1}, {0, 0.5},
                        "The quasi-liquid with which a cell joins a hollow that has little vapour"),
              fromPaper("theta", &Options::theta, {0, 1}, {0, 0.15}, "The vapour that counts as little"),
              fromPaper("kappa", &Options::kappa, {0, 0.9}, {0, 0.2},
                        "The fraction of the vapour at the edge that freezes straight to ice"),
              fromPaper("mu", &Options::mu, {0, 0.9}, {0, 0.2},
                        "The fraction of the quasi-liquid that evaporates in a tick"),
              fromPaper("gamma", &Options::gamma, {0, 0.1}, {0, 0.001},
                        "The fraction of the ice at the edge that evaporates in a tick"),
          },
      .look = [](Look& look) { look.palette = "winter"; },
      .guide = {.about =
                    "Vapour diffuses to a speck of ice and freezes on it. Corners catch most, and sprout arms, while "
                    "the lattice of the ice keeps sides flat. All six arms meet the same weather, so they match, and "
                    "no two flakes meet the same. Any word is a seed; in the window, change the weather as it grows.",
                .showcase = "stellar",
                .examples = {{"snow --seed anna", "A flake of her own"},
                             {"snow --preset fern -o flake.stl", "An ornament to print"},
                             {"snow --changes '3000 facets=0.9'", "Plates on the ends of the arms"}},
                .common = {&Seed::seed, &Options::humidity, &Options::facets, &Options::variety, &Options::size}},
      .sceneFormat = 2,
      .fastestOnGpu = true,
      .slowInSoftware = true,
      .growth = Growth{"ticks", &Options::ticks},
      .steerable = steerable(),
      .start =
          [](const Settings& settings, Backend backend, const Tuning&) {
            constexpr double kLeastBytesEach = 22;  // for each square cell of the world's width
            const int size = settings.as<Options>().size;
            checkMemory(kLeastBytesEach * size * size, fmt::format("--size {}", size), "use less");
            return (backend == Backend::Reference ? startReference : startCpu)(settings);
          },
  };
}

}  // namespace brownian::snow
