#pragma once

#include "render/landscape/eye.hpp"

namespace brownian {

/// Where a frame's clouds are. Lengths are in metres.
struct CloudLayer {
  CloudLayer(const Frame& frame, const Ground& ground, const Eye& eye);
  /// For draw/landscape/sky/weather.glsl.
  gl::Uniforms uniforms() const;

  double cover;
  double base;
  /// As Eye::within. From outside, they would hide a map, so they are only a backdrop.
  double presence = 1;
  bool hasVolume;  ///< rather than being painted on the sky
  dvec2 eyePlace;  ///< in the clouds' pattern, which drifts
};

/// The billows of clouds and mist, for gl::Texture::volume(): Worley's cells (1996) in three octaves, inside out.
Grid<std::uint8_t> makeBillows();

}  // namespace brownian
