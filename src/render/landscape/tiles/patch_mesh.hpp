#pragma once

#include "render/landscape/tiles/tiles.hpp"

namespace brownian {

/// The patches that are in view, as the instances of one draw, for every surface that follows the ground's quadtree.
class PatchMesh {
 public:
  explicit PatchMesh(gl::Device& device) : device_(device) {}

  /// Call once a frame.
  void choose(const Frame& frame, const Ground& ground, const Tiles& tiles, const Eye& eye);
  /// Adds the geometry to `pass`, and the uniforms of draw/landscape/patch.glsl. Its quads are `quadWidth` times as
  /// wide as the ground's.
  gl::Draw over(gl::Draw pass, int quadWidth = 1);

 private:
  gl::Device& device_;
  std::map<int, gl::Buffer> indices_;  ///< by the quads along a patch
  gl::Buffer patches_;
  int count_ = 0;
  LandscapeDetail detail_{};
  double altitude_ = 0;
};

}  // namespace brownian
