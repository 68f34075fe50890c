#pragma once

#include "gl/program.hpp"
#include "scene/camera.hpp"

namespace brownian {

/// The camera and the projection of one 3D frame. Every pass uses it, so that their depths can be compared.
struct Lens {
  /// `fov` is vertical, in degrees.
  static double focalFor(double fov, ivec2 size) { return size.y / 2.0 / std::tan(glm::radians(fov) / 2); }

  SpaceCamera camera;
  ivec2 size{1};
  double focal = 1;        ///< in pixels
  dvec2 depthRange{1, 2};  ///< the near and the far plane
  /// The index of this frame among those that are averaged. It picks the sub-pixel jitter, and offsets the passes'
  /// noise. Sample 0 has no jitter.
  int sample = 0;

  /// From offsets to the world, if the camera's position does not say that: over a globe its axes turn as it moves.
  std::optional<glm::dmat4> pose;

  /// From this lens's offsets to those of another.
  glm::mat4 toOffsetsOf(const Lens& other) const;
  /// In pixels, from the pixel's centre.
  vec2 jitter() const;
  /// The view-projection matrix, for positions relative to the camera.
  glm::mat4 toClip() const;
  /// For draw/lens.glsl.
  gl::Uniforms uniforms() const;
};

}  // namespace brownian
