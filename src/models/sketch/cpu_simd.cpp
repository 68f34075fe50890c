// The samples of a sketch on all threads. Diamond-square and the dunes are in vectors, and each sample meets the rivers
// of its bin.
#include "core/system/parallel.hpp"
#include "models/sketch/bins.hpp"
#include "models/sketch/sampler.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/sketch/cpu_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace brownian::sketch::HWY_NAMESPACE {

/// Meets one crest with the samples of `box`. The copies of it and of the rules cannot alias the grids.
void raiseCrest(const Crest crest, const SketchRules rules, const Rect box, const Grid<ivec2>& inWind,
                Grid<ivec2>& sand) {
  for (int y = box.low.y; y < box.high.y; ++y) {
    const ivec2* places = inWind.row(y);
    ivec2* row = sand.row(y);
    INDEPENDENT_ITERATIONS
    for (int x = box.low.x; x < box.high.x; ++x) meetCrest(row[x], crest, rules, ivec2(places[x].x, places[x].y));
  }
}

}  // namespace brownian::sketch::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brownian::sketch {

HWY_EXPORT(raiseCrest);

namespace {

/// What meetCrest() finds for each sample of a window; empty without dunes.
Grid<ivec2> sandIn(const Plan& plan, const Rect& window) {
  constexpr int kLanes = 8;
  const SketchRules& rules = plan.rules;
  if (rules.repose == 0) return {};
  const ivec2 size = window.size() + ivec2(kLanes, 0);
  const Grid<ivec2> inWind =
      tabulate(size, [&](ivec2 p) { return placeInWind(rules, placeOfSample(rules, window.low + p)); });
  Grid<ivec2> sand = tabulate(size, [](ivec2) { return ivec2(-Q28_ONE); });
  for (std::size_t index = 0; index < plan.crests.items.size(); ++index) {
    Rect box = samplesWithin(rules, plan.crests.bounds[index]).within(window).moved(-window.low);
    if (box.empty()) continue;
    box.high.x += -box.size().x & (kLanes - 1);  // whole vectors; the samples that this adds are out of its range
    HWY_DYNAMIC_DISPATCH(raiseCrest)(plan.crests.items[index], rules, box, inWind, sand);
  }
  return sand;
}

}  // namespace

void readCpu(const Plan& plan, const Rect& window, GridView<float> samples, const ChannelViews& maps) {
  constexpr int kRows = 32;
  const Rect under = plan.detailUnder(window);
  Grid<float> detail(under.size());
  terrain::readCpu(plan.detail, 0, under, detail.view(), {});
  const Sampler sampler(plan, detail, under.low);
  const std::vector<Rect> bands = cut(window, {window.size().x, kRows});
  parallelFor(static_cast<int>(bands.size()), [&](int index) {
    const Rect& band = bands[index];
    const Bins rivers(plan.rules, plan.rivers.bounds, band);
    const Grid<ivec2> sand = sandIn(plan, band);
    forEach(band, [&](ivec2 p) {
      const ivec2 inBand = p - band.low;
      sampler.store(placeOfSample(plan.rules, p), sand.empty() ? ivec2(0) : sand[inBand], rivers.at(inBand),
                    p - window.low, samples, maps);
    });
  });
}

}  // namespace brownian::sketch
#endif
