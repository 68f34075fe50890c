#pragma once

#include "gl/program.hpp"
#include "scene/camera.hpp"

namespace brownian {

/// The camera of one 3D frame. Every pass projects through it, so that their depths can be compared.
struct Lens {
  /// `fov` is vertical, in degrees.
  static double focalFor(double fov, ivec2 size) { return size.y / 2.0 / std::tan(glm::radians(fov) / 2); }

  SpaceCamera camera;
  ivec2 size{1};
  double focal = 1;        ///< in pixels
  dvec2 depthRange{1, 2};  ///< the near and the far plane
  /// Which of a sequence of frames this is, that are to be averaged. Each looks through another spot of the pixel, and
  /// shifts the noise that passes draw with. The first looks through the middle.
  int sample = 0;

  /// From the middle of a pixel to that spot.
  vec2 jitter() const;
  /// From the world's lengths, counted from the camera.
  glm::mat4 toClip() const;
  /// For draw/lens.glsl.
  gl::Uniforms uniforms() const;
};

}  // namespace brownian
