#include "render/frame/accumulator.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace brownian {

const gl::Texture& Accumulator::add(gl::Device& device, const gl::Target& frame, const Lens& lens, bool still,
                                    float exposure) {
  constexpr int kRemembered = 10;
  const bool afresh = count_ == 0 || last_.size != lens.size || (still && lens.sample == 0);
  count_ = afresh ? 1 : (still ? count_ + 1 : min(count_ + 1, kRemembered));
  std::swap(means_[0], means_[1]);
  // Drivers may round half floats towards zero. A fading mean forgets that error, and a plain one would add it up.
  means_[0].bind(device, {frame.size(), still ? gl::kFloat4 : gl::kHalf4});
  last_.sample = 0;
  const glm::mat4 toLastClip = last_.toClip() * lens.toOffsetsOf(last_);
  device.draw({.fragment = "frame/accumulate",
               .defines = still ? "" : "MOVING",
               .uniforms = lens.uniforms() + gl::Uniforms{{"light", &frame.colour()},
                                                          {"depths", &frame.depth()},
                                                          {"history", afresh ? &frame.colour() : &means_[1].colour()},
                                                          {"weight", 1 / static_cast<float>(count_)},
                                                          {"exposure", exposure},
                                                          {"toLastClip", toLastClip}}});
  last_ = lens;
  return means_[0].colour();
}

}  // namespace brownian
