#pragma once

#include <deque>

#include "render/view.hpp"

namespace brownian {

/// Precompiles the shaders that a flight over a globe needs at one altitude or another. Otherwise the first descent on
/// a machine would stall for each, until the driver has them in its cache.
class ShaderPrecache {
 public:
  /// Starts one more program, since some drivers compile on the calling thread. False if none was left.
  bool advance(gl::Device& device, const Frame& frame);

 private:
  void restart(gl::Device& device, const Frame& frame);

  std::optional<Detail> detail_;
  std::deque<std::function<void()>> waiting_;  ///< each starts to compile one program
};

}  // namespace brownian
