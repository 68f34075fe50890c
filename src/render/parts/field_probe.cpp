#include "render/parts/field_probe.hpp"
#include "render/shader_interface.hpp"

namespace brownian {

const DeviceField& FieldProbe::follow(const Frame& frame) {
  Drawable& drawable = *frame.drawable;
  const ivec2 sizeBefore = std::exchange(field_, std::get<DeviceField>(drawable.onDevice().kind)).layout.size;
  if (nextRange_.arrived()) receive();
  const bool mayLag = !frame.complete && changing_ == &drawable && field_.layout.size == sizeBefore;
  if (version_ == drawable.version() || (mayLag && behind())) return field_;
  version_ = drawable.version();
  changing_ = drawable.run().finished() ? nullptr : &drawable;

  extremes_.bind(device_, {(field_.layout.size + glsl::EXTREMES_BLOCK - 1) / glsl::EXTREMES_BLOCK, gl::kFloat2});
  device_.draw({.fragment = "extremes", .uniforms = {{"samples", field_.samples}}});
  nextCache_.cancel();
  water_ = {};
  if (!mayLag) samples_.rect = {};
  if (!samples_.rect.empty()) nextCache_.start(*field_.samples, samples_.rect);
  nextRange_.start(extremes_.colour(), {{0, 0}, extremes_.size()});
  if (!mayLag) receive();
  return field_;
}

void FieldProbe::receive() {
  Grid<vec2> blocks(extremes_.size());
  nextRange_.take(blocks.all());
  range_ = widened({std::ranges::min(blocks.all(), {}, &vec2::x).x, std::ranges::max(blocks.all(), {}, &vec2::y).y});
  if (nextCache_.underWay()) nextCache_.take(samples_.texels.all());
}

float FieldProbe::Cache::at(const gl::Texture& texture, ivec2 p) {
  constexpr int kReach = 128;
  if (!rect.contains(p)) {
    rect = Rect{p, p}.grown(kReach, kReach).within({{0, 0}, texture.size()});
    texels = Grid<float>(rect.size());
    texture.read(rect, texels.row(0), texels.size().x);
  }
  return texels[p - rect.low];
}

float FieldProbe::sample(ivec2 p) {
  p = glm::clamp(p, ivec2(0), field_.layout.size - 1);
  if (!samples_.rect.contains(p)) nextCache_.cancel();
  return samples_.at(*field_.samples, p);
}

float FieldProbe::water(ivec2 p) {
  return field_.channels.water != nullptr
             ? water_.at(*field_.channels.water, glm::clamp(p, ivec2(0), field_.layout.size - 1))
             : 0;
}

}  // namespace brownian
