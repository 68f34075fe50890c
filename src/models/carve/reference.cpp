// Carving by stream power, from a coarse copy of the map down to the map itself. schedule.cpp lists the tasks,
// kernels/carve_*.glsl have their arithmetic, and routing.cpp finds the rivers.
#include "core/invariant.hpp"
#include "models/carve/carving.hpp"
#include "models/carve/passes.hpp"

namespace brownian::carve {

void runChecked(Job job, const CarveRules& rules, bool wraps, std::span<Grid<int>* const> planes, const Rect& cells) {
  Passes<true> passes(rules, wraps, planes);
  switch (job) {
#define PASS(name, reach) \
  case Job::name: return forEach(cells, [&](ivec2 p) { passes.name(p); });
    FOR_CARVING_PASSES(PASS)
#undef PASS
    default: INVARIANT(false);
  }
}

std::unique_ptr<Run> startReference(const HeightField& input, const Settings& settings) {
  return startOnHost(input, settings, plainRouter,
                     [](Job job, const CarveRules& rules, bool wraps, std::span<Grid<int>* const> planes) {
                       runChecked(job, rules, wraps, planes, {{0, 0}, rules.size});
                     });
}

}  // namespace brownian::carve
