// The samples of a planet on the host. `reference` takes one tile after another, and finds each sample's segments
// without the bins.
#include "core/system/parallel.hpp"
#include "models/planet/source.hpp"
#include "models/sketch/sampler.hpp"

namespace brownian::planet {
namespace {

/// `outputs` are the last arguments of Sampler::store.
void sampleBatch(const Batch& batch, bool plainly, const auto&... outputs) {
  const Tile& tile = *batch.tile;
  const Rect points = batch.detail();
  Grid<float> detail(points.size());
  (plainly ? terrain::readReference : terrain::readCpu)(tile.plan.detail, 0, points.moved(tile.detailCorner),
                                                        detail.view(), {});
  const sketch::Sampler sampler(tile.plan, detail, points.low);
  const sketch::Plan& plan = tile.plan;
  std::vector<int> found;
  const auto near = [&](const std::vector<Rect>& bounds, const sketch::Bins& bins,
                        ivec2 place) -> std::span<const int> {
    if (!plainly) return bins.at(place >> sketch::PLACE_BITS);
    found.clear();
    for (int i = 0; i < std::ssize(bounds); ++i) {
      if (bounds[i].grown(sketch::PLACE_CELL, sketch::PLACE_CELL).contains(place)) found.push_back(i);
    }
    return found;
  };
  batch.forEachSample([&](ivec2 place, ivec2 p) {
    ivec2 sand(-Q28_ONE);
    for (const int index : near(plan.crests.bounds, tile.crests, place))
      meetCrest(sand, plan.crests.items[index], plan.rules, placeInWind(plan.rules, place));
    sampler.store(place, sand, near(plan.rivers.bounds, tile.rivers, place), p, outputs...);
  });
}

class HostPlanet final : public PlanetSource<FieldSource> {
 public:
  HostPlanet(const Settings& settings, Backend backend) : PlanetSource(settings), backend_(backend) {}

  void read(const Rect& window, GridView<float> samples) override { readWithChannels(window, samples, {}); }
  void readWithChannels(const Rect& window, GridView<float> samples, const ChannelViews& maps) override {
    forEachPiece(window, [&](ivec2 corner, const std::vector<Batch>& batches) {
      const auto sample = [&](int i) {
        sampleBatch(batches[i], backend_ == Backend::Reference, samples.from(corner), maps.from(corner));
      };
      if (backend_ == Backend::Cpu) return parallelFor(static_cast<int>(batches.size()), sample);
      for (int i = 0; i < std::ssize(batches); ++i) sample(i);
    });
  }

 private:
  Backend backend_;
};

}  // namespace

void sampleForFlight(const Batch& batch, bool plainly, const TileViews& views) {
  sampleBatch(batch, plainly, views, batch.tile->waterScales);
}

std::unique_ptr<FieldSource> hostSource(const Settings& settings, Backend backend) {
  return std::make_unique<HostPlanet>(settings, backend);
}

}  // namespace brownian::planet
