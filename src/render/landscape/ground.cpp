#include "render/landscape/ground.hpp"

namespace brownian {
namespace {

Rect texelsOf(const Rect& window, const gl::Texture& layers) {
  return Rect::at(window.low & (layers.size() - 1), window.size());
}

}  // namespace

EndlessGround::EndlessGround(gl::Device& device, Backend backend, const Scene& scene)
    : field_(scene.model->endless(scene.settings, Backend::Cpu)) {
  layout = field_->extent.layout;
  range = field_->extent.usualRange / layout.scale;
  if (backend == Backend::Gpu) {
    gpuTiles_ = gpuTwin(*scene.model).endless(scene.settings, device);
  } else {
    tileSource_ = scene.model->endless(scene.settings, backend);
  }
}

void EndlessGround::fill(int level, const Rect& window, gl::Texture& layers, bool fromParent) {
  if (gpuTiles_) return gpuTiles_(level, window, layers, fromParent);
  Grid<float> samples(window.size());
  tileSource_->readLevel(level, window, samples.view());
  layers.write(texelsOf(window, layers), samples.row(0), window.size().x, level);
}

float EndlessGround::sample(ivec2 p) {
  constexpr int kSide = 32;
  const ivec2 index = p >> 5;
  Block& block = blocks_[(index.x & 15) + 16 * (index.y & 15)];
  if (!block.rect.contains(p)) {
    block = {Rect::at(index * kSide, ivec2(kSide)), Grid<float>(ivec2(kSide))};
    field_->readLevel(0, block.rect, block.samples.view());
  }
  return block.samples[p - block.rect.low];
}

float EndlessGround::highest(int level, const Rect& window) {
  Grid<float> samples(window.size());
  field_->readLevel(level, window, samples.view());
  return std::ranges::max(samples.all());
}

float FiniteGround::highest(int level, const Rect& window) {
  float found = range.x;
  if (window.within({ivec2(0), (layout.size >> level) + 1}).empty()) return std::numeric_limits<float>::lowest();
  if (level > 4) return range.y;  // to read so wide a window would stall
  forEach(window, [&](ivec2 p) { found = std::max(found, sample(p << level)); });
  return found;
}

void FiniteGround::follow(Feed& feed) {
  field_ = probe_.follow(feed);
  layout = field_.layout;
  range = probe_.range();
  bounds = Rect{{0, 0}, layout.size};
}

void FiniteGround::fill(int level, const Rect& window, gl::Texture& layers, bool /*fromParent*/) {
  const Rect texels = texelsOf(window, layers);
  framebuffer_.bind(layers, texels, level);
  device_.draw({.fragment = "land_copy",
                .uniforms = {{"samples", field_.samples}, {"level", level}, {"offset", window.low - texels.low}}});
}

}  // namespace brownian
