#include "models/terrain/gpu.hpp"

#include "models/planet/source.hpp"
#include "models/planet/surface.hpp"

namespace brownian::planet {
namespace {

using sketch::SketchRules;
#include "shared/planet_pass.glsl"

/// Runs compute/planet.comp on batches.
class BatchWriter {
 public:
  explicit BatchWriter(gl::Device& device) : device_(device) {}

  /// `outputs` are the images of the shader's `variant`. Their texel `corner` takes the first sample of the window.
  void write(const Batch& batch, std::string_view variant, const std::vector<gl::Binding>& outputs, ivec2 corner) {
    const Tile& tile = *batch.tile;
    const sketch::Plan& plan = tile.plan;
    reserveTexture(detail_, device_, "planet's detail", gl::kFloat, batch.detail.size());
    terrain::GpuTerrain(plan.detail, device_).write(batch.detail.moved(tile.detailCorner), detail_, {0, 0});

    if (strata_.id() == 0) strata_ = gl::Buffer(device_, "strata", plan.strata);
    const gl::Buffer rivers = listed("rivers", plan.rivers.items), crests = listed("crests", plan.crests.items);
    const gl::Buffer riverBins = listed("rivers by bin", tile.rivers.list),
                     crestBins = listed("crests by bin", tile.crests.list);
    const gl::Buffer places(device_, "places of samples", batch.samples);
    const gl::Texture lattice(device_, "planet's lattice", gl::kInt4, plan.lattice);
    std::vector<gl::Binding> bindings{reads(rivers),  reads(riverBins), reads(crests),  reads(crestBins),
                                      reads(strata_), reads(places),    reads(lattice), reads(detail_)};
    bindings.insert(bindings.end(), outputs.begin(), outputs.end());
    const PlanetPass pass{plan.rules,       vec4(tile.waterScales, 0), corner,
                          batch.detail.low, tile.rivers.grid,          static_cast<int>(batch.samples.size())};
    device_.dispatch({"planet", variant, {pass.count, 1}, gl::constants(pass), std::move(bindings)});
  }

 private:
  template <class Item>
  gl::Buffer listed(std::string_view label, std::vector<Item> items) {
    if (items.empty()) items.emplace_back();  // a shader cannot bind an empty buffer
    return {device_, label, items};
  }

  gl::Device& device_;
  gl::Texture detail_;
  gl::Buffer strata_;
};

class GpuPlanet final : public PlanetSource<GpuFieldSource> {
 public:
  GpuPlanet(const Settings& settings, gl::Device& device) : PlanetSource(settings, device), writer_(device) {}

  void write(const Rect& window, gl::Texture& samples, ivec2 corner) override {
    writeBatches(window, "", {updates(samples)}, corner);
  }
  void writeWithChannels(const Rect& window, gl::Texture& samples, ChannelTextures& maps, ivec2 corner) override {
    writeBatches(window, "MAPS",
                 {updates(samples), updates(maps.rivers), updates(maps.water), updates(maps.current),
                  updates(maps.sediment), updates(maps.ice)},
                 corner);
  }

 private:
  void writeBatches(const Rect& window, std::string_view variant, const std::vector<gl::Binding>& outputs,
                    ivec2 corner) {
    forEachPiece(window, [&](ivec2 pieceCorner, const std::vector<Batch>& batches) {
      for (const Batch& batch : batches) writer_.write(batch, variant, outputs, corner + pieceCorner);
    });
  }

  BatchWriter writer_;
};

/// Makes the tiles of a flight.
class GpuSurface {
 public:
  GpuSurface(std::shared_ptr<Surface> surface, gl::Device& device)
      : surface_(std::move(surface)),
        writer_(device),
        heights_(device, "heights of a tile", gl::kFloat, ivec2(Tiling::kLargestWindow)),
        water_(device, "water of a tile", gl::kHalf4, heights_.size()),
        sediment_(device, "sediment of a tile", gl::kHalf, heights_.size()) {}

  /// As GpuTileWriter. Each piece is copied to the layers, since no pass may bind one.
  void writeTile(int level, const Rect& window, const TileLayers& layers, bool /*fromParent*/) {
    for (const Rect& piece : cut(window, heights_.size())) {
      for (const Batch& batch : surface_->batchesOf(level, piece))
        writer_.write(batch, "TEXELS", {updates(heights_), updates(water_), updates(sediment_)}, {0, 0});
      const auto copy = [&](const gl::Texture& from, gl::Texture* to) {
        if (to != nullptr) from.copyTo(*to, {{0, 0}, piece.size()}, 0, piece.low & (to->size() - 1), level);
      };
      copy(heights_, &layers.heights);
      copy(water_, layers.water);
      copy(sediment_, layers.sediment);
    }
  }

 private:
  std::shared_ptr<Surface> surface_;
  BatchWriter writer_;
  gl::Texture heights_, water_, sediment_;
};

}  // namespace

GpuModel describeGpu() {
  return {.source = [](const Settings& settings, gl::Device& device) -> std::unique_ptr<GpuFieldSource> {
            return std::make_unique<GpuPlanet>(settings, device);
          },
          .globe = [](const std::shared_ptr<Globe>& globe, gl::Device& device) -> GpuTileWriter {
            return std::bind_front(&GpuSurface::writeTile,
                                   std::make_shared<GpuSurface>(std::static_pointer_cast<Surface>(globe), device));
          },
          .onCpu = [](const Settings&) -> std::string_view {
            return "the plates, the climate, the streams and their valleys, and the projection";
          }};
}

}  // namespace brownian::planet
