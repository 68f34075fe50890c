#include "render/frame/auto_exposure.hpp"

namespace brownian {

const gl::Texture& AutoExposure::measure(gl::Device& device, const gl::Texture& light, const Exposure& exposure) {
  constexpr double kSeconds = 0.4;
  constexpr float kUsualGain = 0.74F;  // the user's own must not be undone
  if (exposure.held && gains_[0].size() != ivec2(0)) return gains_[0].colour();
  std::swap(gains_[0], gains_[1]);
  const bool atOnce = exposure.elapsed == 0 || gains_[1].size() == ivec2(0);
  gains_[0].bind(device, {ivec2(1), gl::kFloat});
  device.draw({.fragment = "frame/auto_exposure",
               .uniforms = {{"light", &light},
                            {"exposure", kUsualGain},
                            {"before", atOnce ? &light : &gains_[1].colour()},
                            {"ease", atOnce ? 1 : static_cast<float>(1 - std::exp(-exposure.elapsed / kSeconds))},
                            {"strength", exposure.adapts}}});
  return gains_[0].colour();
}

}  // namespace brownian
