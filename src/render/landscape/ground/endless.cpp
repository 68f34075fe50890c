#include "render/landscape/ground/ground.hpp"
#include "render/landscape/ground/viewpoint.hpp"

namespace brownian {
namespace {

/// Single heights always come from the CPU, so flying reads nothing back.
class EndlessGround final : public Ground {
 public:
  EndlessGround(gl::Device& device, Backend backend) : device_(device), backend_(backend) {}

  void fill(int level, const Rect& window, const TileLayers& layers, bool fromParent) override {
    if (gpuTiles_) return gpuTiles_(level, window, layers, fromParent);
    Grid<float> samples(window.size());
    Grid<vec4> water(layers.water != nullptr ? window.size() : ivec2(0));
    (referenceTiles_ ? *referenceTiles_ : *heights_).readLevel(level, window, samples.view(), water.view());
    const Rect texels = texelsOf(window, layers.heights);
    layers.heights.write(texels, samples.row(0), window.size().x, level);
    if (layers.water != nullptr) layers.water->write(texels, water.row(0), window.size().x, level);
  }

  void expect(int level, const Rect& window) override { heights_->expect(level, window); }

  float highest(int level, const Rect& window) override {
    const Grid<float> samples = surfaceOf(*heights_, level, window);
    return std::ranges::max(samples.all());
  }

  SpaceCamera openingCamera(const Frame& frame) override {
    if (!viewpoint_) viewpoint_ = scenicViewpoint(*heights_, frame.look().seaLevel);
    SpaceCamera camera = *viewpoint_;
    camera.position.y *= frame.look().exaggeration;
    return camera;
  }

  std::optional<Land> land(const Frame& frame) override { return landOf(heights_, frame.look()); }

 private:
  bool update(const Frame& frame) override {
    const Scene& scene = frame.scene;
    if (scene_ && scene_->sameResult(scene)) return false;
    INVARIANT(scene.isEndless());
    const bool changed = !scene_ || !scene_->sameField(scene);
    heights_ = scene.model->endless(scene.settings, Backend::Cpu);
    const auto onGpu = backend_ == Backend::Gpu ? gpuVersionOf(*scene.model).endless : nullptr;
    gpuTiles_ = onGpu != nullptr ? onGpu(scene.settings, device_) : nullptr;
    referenceTiles_ = backend_ == Backend::Reference ? scene.model->endless(scene.settings, backend_) : nullptr;
    field_.layout = heights_->extent.layout;
    range_ = heights_->extent.usualRange / field_.layout.scale;
    waterLevels_ = heights_->extent.waterLevels;
    blocks_.fill(Grid<Block>(ivec2(kBlocks)));
    viewpoint_.reset();
    scene_ = scene;
    return changed;
  }

  float sample(int level, ivec2 p) override {
    const ivec2 index = p >> kBlockBits;
    Block& block = blocks_[level == 0 ? 0 : 1][index & (kBlocks - 1)];
    if (!block.rect.contains(p)) {
      block.rect = Rect::at(index * kBlockSide, ivec2(kBlockSide));
      const Grid<float> samples = surfaceOf(*heights_, level, block.rect);
      std::ranges::copy(samples.all(), block.samples.begin());
    }
    return block.samples[(p.y - block.rect.low.y) * kBlockSide + p.x - block.rect.low.x];
  }

  // Single heights are cached in blocks, each at its coordinates modulo kBlocks.
  static constexpr int kBlockBits = 5;
  static constexpr int kBlockSide = 1 << kBlockBits;
  static constexpr int kBlocks = 16;
  struct Block {
    Rect rect;
    std::array<float, std::size_t{kBlockSide} * kBlockSide> samples;
  };

  gl::Device& device_;
  Backend backend_;
  std::optional<Scene> scene_;
  std::shared_ptr<EndlessField> heights_;
  std::unique_ptr<EndlessField> referenceTiles_;
  GpuTileWriter gpuTiles_;
  std::array<Grid<Block>, 2> blocks_;  ///< of level 0 and kRoughLevel
  std::optional<SpaceCamera> viewpoint_;
};

}  // namespace

std::unique_ptr<Ground> endlessGround(gl::Device& device, Backend backend) {
  return std::make_unique<EndlessGround>(device, backend);
}

}  // namespace brownian
