#pragma once

#include "render/landscape/passes/shot.hpp"

namespace brownian::plants {

/// Blades and herbs around the camera. The GPU places them, by a map of the ground that it draws in each frame.
class Grass {
 public:
  /// Chooses the squares in view. False if there are none.
  bool update(const Shot& shot);
  double reach() const { return reach_; }
  /// Into the Surfaces. Herbs need `skins`, as Nursery has them, and are left out if that is null.
  void draw(const Shot& shot, const gl::Texture* skins);

 private:
  struct Square {
    vec2 corner;  ///< metres east and south of the camera
    ivec2 index;
  };

  void drawLawn(const Shot& shot);
  void drawBlades(const Shot& shot, const ShaderInputs& inputs);
  void drawHerbs(const Shot& shot, const ShaderInputs& inputs);
  /// `pass`, once for each square.
  static void drawOver(const Shot& shot, const std::vector<Square>& squares, gl::Draw pass, const ShaderInputs& inputs);

  /// By how many times their blades are halved.
  std::array<std::vector<Square>, 8> squares_;
  std::array<std::vector<Square>, 2> herbSquares_;  ///< near and far
  double fullWithin_ = 0;
  double reach_ = 0;
  vec3 lawn_{0};  ///< as in lawn.frag
  gl::Texture growths_;
  gl::Texture colours_;
  gl::Framebuffer framebuffer_;
  std::map<int, gl::Buffer> indices_;  ///< by the joints of a blade
  gl::Buffer herbIndices_;
};

}  // namespace brownian::plants
