#pragma once

#include "gl/device.hpp"
#include "gl/target.hpp"

namespace brownian {

struct Exposure {
  float gain = 1;      ///< multiplies the light
  float adapts = 0;    ///< from 0 to 1: how far the display then adapts to how bright the picture is
  double elapsed = 0;  ///< seconds that it has had to do so; 0 adapts at once
  bool held = false;   ///< it stays as it was, as between the samples of one frame of a film
};

/// Measures the picture on the GPU, where the answer stays.
class Meter {
 public:
  /// Gives one texel, by which to multiply the exposed light.
  const gl::Texture& measure(gl::Device& device, const gl::Texture& light, const Exposure& exposure);

 private:
  std::array<gl::Target, 2> gains_;  ///< the last, and the one before
};

}  // namespace brownian
