#include "render/parts/field_probe.hpp"

namespace brownian {

const DeviceField& FieldProbe::follow(Feed& feed) {
  field_ = std::get<DeviceField>(feed.onDevice().kind);
  if (std::exchange(version_, feed.version()) == feed.version()) return field_;
  cached_ = {};
  constexpr int kBlock = 32;  // as in draw/extremes.frag
  extremes_.bind(device_, {(field_.layout.size + kBlock - 1) / kBlock, gl::kFloat2});
  device_.draw({.fragment = "extremes", .uniforms = {{"samples", field_.samples}}});
  const Grid<vec2> blocks = extremes_.colour().read<vec2>();
  range_ = {std::ranges::min(blocks.all(), {}, &vec2::x).x, std::ranges::max(blocks.all(), {}, &vec2::y).y};
  if (!(range_.y > range_.x)) range_.y = range_.x + std::max(std::abs(range_.x) * 1e-3F, 1.0F);
  return field_;
}

float FieldProbe::sample(ivec2 p) {
  p = glm::clamp(p, ivec2(0), field_.layout.size - 1);
  if (!cached_.contains(p)) {
    cached_ = Rect{p, p}.grown(128, 128).within({{0, 0}, field_.layout.size});
    cache_ = Grid<float>(cached_.size());
    field_.samples->read(cached_, cache_.row(0), cache_.size().x);
  }
  return cache_[p - cached_.low];
}

}  // namespace brownian
