#pragma once

#include "gl/target.hpp"
#include "render/landscape/globe/globe_ground.hpp"

namespace brownian {

/// The weather of a whole globe, as an octahedral map that draw/landscape/globe/weather_map.frag bakes.
class WeatherMap {
 public:
  /// This may bind another framebuffer.
  void follow(gl::Device& device, const Frame& frame, const GlobeGround& ground);
  const gl::Texture& texture() const { return map_.colour(); }

 private:
  gl::Target map_;
  std::weak_ptr<Globe> globe_;
  dvec3 home_{0};
  int side_ = 0;
};

}  // namespace brownian
