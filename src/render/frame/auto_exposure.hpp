#pragma once

#include "gl/device.hpp"
#include "gl/target.hpp"

namespace brownian {

struct Exposure {
  float gain = 1;      ///< multiplies the light
  float adapts = 0;    ///< the strength of auto-exposure, from 0 to 1
  double elapsed = 0;  ///< seconds since the last frame; 0 adapts at once
  bool held = false;   ///< freezes auto-exposure, as between the samples of one frame of a film
};

/// Auto-exposure. It measures the picture's brightness on the GPU, and reads nothing back.
class AutoExposure {
 public:
  /// Gives one texel, by which to multiply the exposed light.
  const gl::Texture& measure(gl::Device& device, const gl::Texture& light, const Exposure& exposure);

 private:
  std::array<gl::Target, 2> gains_;  ///< the last, and the one before
};

}  // namespace brownian
