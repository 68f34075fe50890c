#pragma once

#include "render/landscape/eye.hpp"
#include "render/landscape/sky/illumination.hpp"

namespace brownian {

/// Keeps the sky-view lookup table, and the light from it, in step with the sun and the camera's height.
class Sky {
 public:
  explicit Sky(gl::Device& device) : device_(device) {}

  /// This may bind another framebuffer.
  void update(const Frame& frame, const Ground& ground, const Eye& eye);
  /// For draw/landscape/air.glsl, after an update.
  const gl::Uniforms& uniforms() const { return uniforms_; }

 private:
  void drawView(const Illumination& light, float sunUp);

  gl::Device& device_;
  std::unique_ptr<air::Atmosphere> atmosphere_;
  gl::Texture transmittance_;
  gl::Texture logOfScattered_;
  std::unique_ptr<Illumination> illumination_;
  dvec2 litFor_{0};  ///< the sine of the sun's elevation, and the clouds
  gl::Target view_;
  float viewHeight_ = 0;  ///< in kilometres
  gl::Uniforms uniforms_;
};

}  // namespace brownian
