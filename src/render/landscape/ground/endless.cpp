#include "render/landscape/ground/ground.hpp"
#include "render/landscape/ground/sample_cache.hpp"
#include "render/landscape/ground/viewpoint.hpp"

namespace brownian {
namespace {

class EndlessGround final : public Ground {
 public:
  EndlessGround(gl::Device& device, Backend backend) : device_(device), backend_(backend) {}

  void fill(int level, const Rect& window, const TileLayers& layers) override {
    if (gpuTiles_) return gpuTiles_(level, window, layers);
    fillFromHost(window, layers, [&](const TileViews& views) {
      (referenceTiles_ ? *referenceTiles_ : *heights_).readLevel(level, window, views.samples, views.water);
    });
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
    samples_ = {};
    viewpoint_.reset();
    scene_ = scene;
    return changed;
  }

  float sample(int level, ivec2 p) override { return samples_.at(*heights_, level, p); }

  gl::Device& device_;
  Backend backend_;
  std::optional<Scene> scene_;
  std::shared_ptr<EndlessField> heights_;
  std::unique_ptr<EndlessField> referenceTiles_;
  GpuTileWriter gpuTiles_;
  SampleCache samples_;
  std::optional<SpaceCamera> viewpoint_;
};

}  // namespace

std::unique_ptr<Ground> endlessGround(gl::Device& device, Backend backend) {
  return std::make_unique<EndlessGround>(device, backend);
}

}  // namespace brownian
