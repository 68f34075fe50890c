// The passes of carving in vectors and threads.
#include "core/invariant.hpp"
#include "core/system/parallel.hpp"
#include "models/carve/carving.hpp"
#include "models/carve/passes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/carve/cpu_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace brownian::carve::HWY_NAMESPACE {

/// Cells `first` up to `end` of a row, all clear of the edges. The copy of `passes` cannot alias their planes.
void runClear(Job job, Passes<false> passes, int y, int first, int end) {
  switch (job) {
#define PASS(name, reach)                                                                \
  case Job::name:                                                                        \
    if constexpr (Job::name != Job::deposit && Job::name != Job::claim) {                \
      INDEPENDENT_ITERATIONS for (int x = first; x < end; ++x) passes.name(ivec2(x, y)); \
    }                                                                                    \
    return;
    FOR_CARVING_PASSES(PASS)
#undef PASS
    default: INVARIANT(false);
  }
}

}  // namespace brownian::carve::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brownian::carve {

HWY_EXPORT(runClear);

namespace {

int reachOf(Job job, const CarveRules& rules) {
#define PASS(name, reach) \
  if (job == Job::name) return reach;
  FOR_CARVING_PASSES(PASS)
#undef PASS
  return 0;
}

void runInVectors(Job job, const CarveRules& rules, bool wraps, std::span<Grid<int>* const> planes) {
  constexpr int kRows = 16;
  const int reach = reachOf(job, rules);
  const Rect all{{0, 0}, rules.size};
  if (reach == 0) return runChecked(job, rules, wraps, planes, all);
  const Passes<false> passes(rules, wraps, planes);
  const std::vector<Rect> bands = cut(all, {rules.size.x, kRows});
  parallelFor(static_cast<int>(bands.size()), [&](int index) {
    const Rect& band = bands[index];
    const Rect clear = band.within(all.grown(-reach, -reach));
    if (clear.empty()) return runChecked(job, rules, wraps, planes, band);
    for (int y = clear.low.y; y < clear.high.y; ++y)
      HWY_DYNAMIC_DISPATCH(runClear)(job, passes, y, clear.low.x, clear.high.x);
    for (const Rect& rim : {Rect{band.low, {band.high.x, clear.low.y}}, Rect{{0, clear.high.y}, band.high},
                            Rect{{0, clear.low.y}, {clear.low.x, clear.high.y}},
                            Rect{{clear.high.x, clear.low.y}, {band.high.x, clear.high.y}}}) {
      runChecked(job, rules, wraps, planes, rim);
    }
  });
}

}  // namespace

std::unique_ptr<Run> startCpu(const HeightField& input, const Settings& settings) {
  return startOnHost(input, settings, fastRouter, runInVectors);
}

}  // namespace brownian::carve
#endif
