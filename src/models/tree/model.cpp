#include "models/tree/tree.hpp"

namespace brownian::tree {

Model describe() {
  return {
      .name = "tree",
      .summary = "The classic Brownian tree on a lattice",
      .kind = Kind::Lattice,
      .family = Family::Growth,
      .parameters =
          {
              seedParameter(),
              {.name = "size",
               .member = &Options::size,
               .type = Type::Size,
               .initial = "400",
               .range = {1, 8192},
               .unit = "cells",
               .help = "The world's width and height"},
              {.name = "particles",
               .member = &Options::particles,
               .type = Type::Integer,
               .initial = "20000",
               .range = {0, 8192 * 8192 - 1},
               .help = "How many walkers to release; there must be fewer than cells",
               .slider = {100, 100000}},
          },
      .look =
          [](Look& look) {
            look.palette = "aurora";
            look.trails = true;
          },
      .unusedLook = {&Look::walkers},
      .guide = {.about = "One cell of a grid is set. Walkers start anywhere, one at a time, and stumble about until "
                         "they run into the tree, where they stay. The tips catch them first, so the tree branches. It "
                         "is aggregation at its simplest; dla is faster, and has no grid to bend its shape.",
                .showcase = "classic",
                .examples = {{"tree --preset small", "Follow each walker"},
                             {"tree --size 300x200 --particles 10k -o tree.png", "A picture of the cells"},
                             {"measure tree", "The fractal dimension"}},
                .common = {&Seed::seed, &Options::size, &Options::particles}},
      .speculates = true,
      .growth = Growth{"particles", &Options::particles,
                       [](const Settings&) -> std::string {
                         return "lower --size, or use dla, whose walkers jump across empty space";
                       }},
      .start =
          [](const Settings& settings, Backend backend, const Tuning&) {
            return (backend == Backend::Reference ? startReference : startCpu)(makePlan(settings));
          },
  };
}

}  // namespace brownian::tree
