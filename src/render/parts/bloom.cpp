#include "render/parts/bloom.hpp"

namespace brownian {

void Bloom::draw(gl::Device& device, const gl::Draw& start, ivec2 size) {
  constexpr int kFewestRows = 12;  // of the last level, which sets how far the glow reaches
  levels_.resize(findMSB(max(size.y / kFewestRows, 2)));
  const auto blur = [&](const gl::Target& from, const gl::Target& to, gl::Blend blend) {
    to.bind();
    device.draw({.fragment = "frame/bloom_blur",
                 .uniforms = {{"source", &from.colour()}, {"size", vec2(to.size())}},
                 .blend = blend});
  };
  ivec2 levelSize = size;
  for (gl::Target& level : levels_) level.bind(device, {levelSize = (levelSize + 1) / 2, gl::kHalf4});

  levels_.front().bind();
  device.draw(start);
  for (std::size_t i = 1; i < levels_.size(); ++i) blur(levels_[i - 1], levels_[i], gl::Blend::Off);
  for (std::size_t i = levels_.size() - 1; i > 0; --i) blur(levels_[i], levels_[i - 1], gl::Blend::Add);
}

gl::Uniforms Bloom::uniforms(float fraction) const {
  return {{"bloom", &levels_.front().colour()}, {"bloomStrength", fraction / static_cast<float>(levels_.size())}};
}

}  // namespace brownian
