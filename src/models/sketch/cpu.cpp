// The samples of a sketch on all threads. Diamond-square is in vectors, and each sample meets the segments of its bin.
#include "core/system/parallel.hpp"
#include "models/sketch/bins.hpp"
#include "models/sketch/sampler.hpp"

namespace brownian::sketch {

void readCpu(const Plan& plan, const Rect& window, GridView<float> samples, const ChannelViews& maps) {
  constexpr int kRows = 32;
  const Rect under = plan.detailUnder(window);
  Grid<float> detail(under.size());
  terrain::readCpu(plan.detail, 0, under, detail.view(), {});
  const Sampler sampler(plan, detail, under.low);
  const std::vector<Rect> bands = cut(window, {window.size().x, kRows});
  parallelFor(static_cast<int>(bands.size()), [&](int index) {
    const Rect& band = bands[index];
    const Bins crests(plan.rules, plan.crests.bounds, band), rivers(plan.rules, plan.rivers.bounds, band);
    forEach(band, [&](ivec2 p) {
      sampler.store(placeOfSample(plan.rules, p), crests.at(p - band.low), rivers.at(p - band.low), p - window.low,
                    samples, maps);
    });
  });
}

}  // namespace brownian::sketch
