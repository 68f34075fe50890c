#include "models/terrain/gpu.hpp"

#include "models/planet/source.hpp"
#include "models/planet/surface.hpp"

namespace brownian::planet {
namespace {

using sketch::SketchRules;
#include "shared/planet_pass.glsl"

/// Runs compute/planet.comp on batches. A flight has dozens in a frame, so all share one set of buffers and textures.
class BatchWriter {
 public:
  explicit BatchWriter(gl::Device& device) : device_(device), terrain_({}, device) {}

  /// `outputs` are the images of the shader's `variant`. Their texel `corner` takes the first sample of the window.
  void write(const Batch& batch, std::string_view variant, const std::vector<gl::Binding>& outputs, ivec2 corner) {
    const Tile& tile = *batch.tile;
    const sketch::Plan& plan = tile.plan;
    if (tile_ != batch.tile) {
      if (!tile_) upload(strata_, "strata", plan.strata);
      tile_ = nullptr;  // until all of the new one is there
      terrain_.setPlan(plan.detail);
      upload(rivers_, "rivers", plan.rivers.items);
      upload(riverBins_, "rivers by bin", tile.rivers.list);
      upload(crests_, "crests", plan.crests.items);
      upload(crestBins_, "crests by bin", tile.crests.list);
      tile_ = batch.tile;
    }
    const Rect detail = batch.detail(), points = batch.lattice().within(plan.lattice.rect());
    reserveTexture(detail_, device_, "planet's detail", gl::kFloat, detail.size());
    terrain_.write(detail.moved(tile.detailCorner), detail_, {0, 0});
    reserveTexture(lattice_, device_, "planet's lattice", gl::kInt4, plan.lattice.size());
    lattice_.write(points, &plan.lattice[points.low], plan.lattice.size().x);
    upload(listed_, "places of samples", batch.listed);

    std::vector<gl::Binding> bindings{reads(rivers_), reads(riverBins_), reads(crests_),  reads(crestBins_),
                                      reads(strata_), reads(listed_),    reads(lattice_), reads(detail_)};
    bindings.insert(bindings.end(), outputs.begin(), outputs.end());
    const PlanetPass pass{.rules = plan.rules,
                          .waterScales = vec4(tile.waterScales, 0),
                          .targetCorner = corner + batch.rectangle.low,
                          .firstDetail = detail.low,
                          .binGrid = tile.rivers.grid,
                          .firstPlace = batch.firstPlace,
                          .placeStep = batch.step,
                          .columns = batch.rectangle.size().x,
                          .count = batch.count()};
    device_.dispatch({"planet", variant, {pass.count, 1}, gl::constants(pass), std::move(bindings)});
  }

 private:
  template <class Item>
  void upload(gl::Buffer& buffer, std::string_view label, const std::vector<Item>& items) {
    const std::size_t bytes = std::max<std::size_t>(items.size(), 1) * sizeof(Item);  // shaders may read item 0
    if (buffer.bytes() < bytes) buffer = gl::Buffer(device_, label, std::bit_ceil(bytes));
    buffer.write(std::span(items));
  }

  gl::Device& device_;
  std::shared_ptr<const Tile> tile_;  ///< whose plan and segments are loaded
  terrain::GpuTerrain terrain_;
  gl::Texture detail_, lattice_;
  gl::Buffer strata_, rivers_, riverBins_, crests_, crestBins_, listed_;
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
        sediment_(device, "sediment of a tile", gl::kByte, heights_.size()) {}

  /// As GpuTileWriter. Each piece is copied to the layers, since no pass may bind one.
  void writeTile(int level, const Rect& window, const TileLayers& layers) {
    for (const Rect& piece : cut(window, heights_.size())) {
      for (const Batch& batch : surface_->batchesOf(level, piece))
        writer_.write(batch, "TEXELS", {updates(heights_), updates(water_), updates(sediment_)}, {0, 0});
      const auto copy = [&](const gl::Texture& from, gl::Texture* to, int layer) {
        if (to != nullptr) from.copyTo(*to, {{0, 0}, piece.size()}, 0, piece.low & (to->size() - 1), layer);
      };
      copy(heights_, &layers.heights, layers.layer);
      copy(water_, layers.water, layers.waterLayer);
      copy(sediment_, layers.sediment, layers.layer);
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
