#include "models/terrain/gpu.hpp"

#include "models/planet/source.hpp"

namespace brownian::planet {
namespace {

using sketch::SketchRules;
#include "shared/planet_pass.glsl"

class GpuPlanet final : public PlanetSource<GpuFieldSource> {
 public:
  GpuPlanet(const Settings& settings, gl::Device& device) : PlanetSource(settings, device) {}

  void write(const Rect& window, gl::Texture& samples, ivec2 corner) override {
    writeBatches(window, samples, nullptr, corner);
  }
  void writeWithChannels(const Rect& window, gl::Texture& samples, ChannelTextures& maps, ivec2 corner) override {
    writeBatches(window, samples, &maps, corner);
  }

 private:
  void writeBatches(const Rect& window, gl::Texture& samples, ChannelTextures* maps, ivec2 corner) {
    forEachPiece(window, [&](ivec2 pieceCorner, const std::vector<Batch>& batches) {
      for (const Batch& batch : batches) writeBatch(batch, samples, maps, corner + pieceCorner);
    });
  }

  void writeBatch(const Batch& batch, gl::Texture& samples, ChannelTextures* maps, ivec2 corner) {
    const Tile& tile = *batch.tile;
    const sketch::Plan& plan = tile.plan;
    reserveTexture(detail_, device(), "planet's detail", gl::kFloat, batch.detail.size());
    terrain::GpuTerrain(plan.detail, device()).write(batch.detail.moved(tile.detailCorner), detail_, {0, 0});
    if (strata_.id() == 0) strata_ = gl::Buffer(device(), "strata", plan.strata);
    const gl::Buffer rivers = listed("rivers", plan.rivers.items), crests = listed("crests", plan.crests.items);
    const gl::Buffer riverBins = listed("rivers by bin", tile.rivers.list),
                     crestBins = listed("crests by bin", tile.crests.list);
    const gl::Buffer places(device(), "places of samples", batch.samples);
    const gl::Texture lattice(device(), "planet's lattice", gl::kInt4, plan.lattice);
    std::vector<gl::Binding> bindings{reads(rivers), reads(riverBins), reads(crests),  reads(crestBins), reads(strata_),
                                      reads(places), reads(lattice),   reads(detail_), updates(samples)};
    if (maps != nullptr) {
      bindings.insert(bindings.end(), {updates(maps->rivers), updates(maps->water), updates(maps->current),
                                       updates(maps->sediment), updates(maps->ice)});
    }
    const PlanetPass pass{plan.rules, corner, batch.detail.low, tile.rivers.grid,
                          static_cast<int>(batch.samples.size())};
    device().dispatch(
        {"planet", maps != nullptr ? "MAPS" : "", {pass.count, 1}, gl::constants(pass), std::move(bindings)});
  }

  template <class Item>
  gl::Buffer listed(std::string_view label, std::vector<Item> items) {
    if (items.empty()) items.emplace_back();  // a shader cannot bind an empty buffer
    return {device(), label, items};
  }

  gl::Texture detail_;
  gl::Buffer strata_;
};

}  // namespace

GpuModel describeGpu() {
  return {.source = [](const Settings& settings, gl::Device& device) -> std::unique_ptr<GpuFieldSource> {
            return std::make_unique<GpuPlanet>(settings, device);
          },
          .onCpu = [](const Settings&) -> std::string_view {
            return "the plates, the climate, the streams and their valleys, and the projection";
          }};
}

}  // namespace brownian::planet
