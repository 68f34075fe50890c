#pragma once

#include "render/landscape/eye.hpp"
#include "render/shader_interface.hpp"

namespace brownian {

/// Where a frame's clouds are. Lengths are in metres.
struct CloudLayer {
  CloudLayer(const Frame& frame, const Ground& ground, const Eye& eye);
  /// For draw/landscape/sky/weather.glsl.
  glsl::WeatherBlock weather(const Frame& frame) const;

  double cover;
  double base;
  /// Falls from 1 to 0 as the camera backs away from a finite map. Clouds would hide it, so they become a backdrop.
  double presence = 1;
  bool hasVolume;           ///< ray-marched, rather than a flat layer on the sky
  double volumeWeight = 1;  ///< falls to 0 as the camera rises over a globe, whose thin shell of cloud takes over
  // On a globe, the map of the clouds around the camera.
  int mapTexels = 0;
  double mapSide = 0;
  dvec2 mapCorner{0};
  dvec3 eyePlace;  ///< in the clouds' pattern, which drifts
};

/// Billow noise for the clouds, for gl::Texture::volume(): three octaves of inverted Worley noise (1996).
Grid<std::uint8_t> makeBillows();

}  // namespace brownian
