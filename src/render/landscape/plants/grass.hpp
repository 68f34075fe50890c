#pragma once

#include "render/landscape/passes/shot.hpp"

namespace brownian::plants {

/// Blades around the camera. The GPU places them, by a map of the ground that it draws in each frame.
class Grass {
 public:
  /// Chooses the squares in view. False if there are none.
  bool update(const Shot& shot);
  double reach() const { return reach_; }
  /// Into the Surfaces.
  void draw(const Shot& shot);

 private:
  struct Square {
    vec2 corner;  ///< metres east and south of the camera
    ivec2 index;
  };

  void drawLawn(const Shot& shot);

  /// By how many times their blades are halved.
  std::array<std::vector<Square>, 8> squares_;
  double fullWithin_ = 0;
  double reach_ = 0;
  vec3 lawn_{0};  ///< as in lawn.frag
  gl::Texture growths_;
  gl::Texture colours_;
  gl::Framebuffer framebuffer_;
  std::map<int, gl::Buffer> indices_;  ///< by the joints of a blade
};

}  // namespace brownian::plants
