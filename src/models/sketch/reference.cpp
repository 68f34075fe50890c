// The samples of a sketch, one after another. Each meets the segments near it, which are found without the bins.
#include <numeric>

#include "models/sketch/sampler.hpp"

namespace brownian::sketch {
namespace {

/// Those of `among` whose bounds, grown by a cell so as not to rely on them, touch a window of samples.
std::vector<int> touching(const Plan& plan, const std::vector<Rect>& bounds, const std::vector<int>& among,
                          const Rect& window) {
  const Rect places = Rect{placeOfSample(plan.rules, window.low), placeOfSample(plan.rules, window.high - 1)}.grown(
      PLACE_CELL, PLACE_CELL);
  std::vector<int> found;
  std::ranges::copy_if(among, std::back_inserter(found),
                       [&](int index) { return !bounds[index].within(places).empty(); });
  return found;
}

std::vector<int> indicesBelow(std::size_t count) {
  std::vector<int> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

}  // namespace

void readReference(const Plan& plan, const Rect& window, GridView<float> samples, const ChannelViews& maps) {
  constexpr int kPiece = 8;  // pieces only keep the lists short
  const Rect under = plan.detailUnder(window);
  Grid<float> detail(under.size());
  terrain::readReference(plan.detail, 0, under, detail.view(), {});
  const Sampler sampler(plan, detail, under.low);
  const std::vector<int> allCrests = indicesBelow(plan.crests.items.size()),
                         allRivers = indicesBelow(plan.rivers.items.size());
  for (const Rect& band : cut(window, {window.size().x, kPiece})) {
    const std::vector<int> bandCrests = touching(plan, plan.crests.bounds, allCrests, band);
    const std::vector<int> bandRivers = touching(plan, plan.rivers.bounds, allRivers, band);
    for (const Rect& piece : cut(band, ivec2(kPiece))) {
      const std::vector<int> crests = touching(plan, plan.crests.bounds, bandCrests, piece);
      const std::vector<int> rivers = touching(plan, plan.rivers.bounds, bandRivers, piece);
      forEach(piece, [&](ivec2 p) {
        const ivec2 place = placeOfSample(plan.rules, p);
        ivec2 sand(-Q28_ONE);
        for (const int index : crests)
          meetCrest(sand, plan.crests.items[index], plan.rules, placeInWind(plan.rules, place));
        sampler.store(place, sand, rivers, p - window.low, samples, maps);
      });
    }
  }
}

}  // namespace brownian::sketch
