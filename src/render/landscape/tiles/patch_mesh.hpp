#pragma once

#include "render/landscape/tiles/tiles.hpp"

namespace brownian {

/// The ground's patches that are in view, as the instances of two draws: those finer than the samples, and the rest.
class PatchMesh {
 public:
  explicit PatchMesh(gl::Device& device) : device_(device) {}

  /// Call once a frame.
  void choose(const Frame& frame, const Ground& ground, const Tiles& tiles, const Eye& eye);
  /// Adds the geometry to `pass`, and the uniforms of draw/landscape/patch.glsl.
  gl::Draw over(gl::Draw pass, bool fine);
  bool hasFine() const { return counts_[1] > 0; }

 private:
  gl::Device& device_;
  std::map<int, gl::Buffer> indices_;  ///< keyed by the number of quads along a patch
  std::array<gl::Buffer, 2> patches_;  ///< the instances of the ordinary patches, and of the fine ones
  ivec2 counts_{0};
  LandscapeDetail detail_{};
  vec2 altitudeAndClearance_{0};
};

}  // namespace brownian
