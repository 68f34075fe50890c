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
  /// From 0 by night to 1 by day, as the exposure has it.
  double daytime() const { return glm::smoothstep(-0.25, 0.15, litFor_.y); }
  /// For draw/landscape/air.glsl, after an update.
  const gl::Uniforms& uniforms() const { return uniforms_; }

 private:
  /// `planet` is the radius in kilometres.
  void drawView(const Illumination& light, float planet, float sunUp, float gain);
  void tabulateDaylight(double clouds);

  gl::Device& device_;
  std::unique_ptr<air::Atmosphere> atmosphere_;
  gl::Texture transmittance_;
  gl::Texture logOfScattered_;
  std::unique_ptr<Illumination> illumination_;
  dvec3 litFor_{0};  ///< the sines of the sun's elevation and of the one that the exposure suits, and the clouds
  std::unique_ptr<Illumination> adapted_;  ///< for that second elevation
  gl::Texture daylights_;                  ///< on a globe: the illumination under each elevation of the sun
  std::optional<double> daylightsFor_;     ///< the clouds
  gl::Target view_;
  float viewHeight_ = 0;  ///< in kilometres, as is the next
  float viewPlanet_ = 0, viewGain_ = 0;
  gl::Uniforms uniforms_;
};

}  // namespace brownian
