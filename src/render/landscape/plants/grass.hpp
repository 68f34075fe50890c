#pragma once

#include "render/landscape/passes/frame_context.hpp"

namespace brownian::plants {

/// Blades and herbs around the camera. The vertex shader places them by the grass map, a top-down texture of the ground
/// nearby that is drawn in each frame.
class Grass {
 public:
  /// Chooses the squares in view. False if there are none.
  bool update(const FrameContext& context);
  double reach() const { return reach_; }
  Attachments mapTarget() const { return {{&growths_, &colours_}}; }
  /// Draws the grass map into that target.
  void drawMap(const FrameContext& context) const;
  /// Draws into the G-buffer. Herbs need PlantAssets::textures(), and are left out if that is null.
  void draw(const FrameContext& context, const gl::Texture* textures);

 private:
  struct Square {
    vec2 corner;  ///< metres east and south of the camera
    ivec2 index;
  };

  void drawBlades(const FrameContext& context, const ShaderInputs& inputs);
  void drawHerbs(const FrameContext& context, const ShaderInputs& inputs);
  /// Draws an instance of `pass` for each square.
  static void drawOver(const FrameContext& context, const std::vector<Square>& squares, gl::Draw pass,
                       const ShaderInputs& inputs);

  /// Indexed by level of detail: each level has half the blades of the one before.
  std::array<std::vector<Square>, 8> squares_;
  std::array<std::vector<Square>, 2> herbSquares_;  ///< near and far
  double fullWithin_ = 0;
  double reach_ = 0;
  vec3 grassMap_{0};                   ///< the grass map's corner relative to the camera, and its metres a texel
  gl::Texture growths_;                ///< the grass map: the ground's height, and the density and height of the blades
  gl::Texture colours_;                ///< its colour, and the density of the herbs
  std::map<int, gl::Buffer> indices_;  ///< keyed by the number of segments in a blade
  gl::Buffer herbIndices_;
};

}  // namespace brownian::plants
