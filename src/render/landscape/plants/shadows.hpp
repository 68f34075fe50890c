#pragma once

#include "render/landscape/passes/frame_context.hpp"

namespace brownian::plants {

/// Cascaded shadow maps, each fitted to a sphere in front of the camera. Only plants and stones are in them: the
/// ground's own shadows are in its tiles.
class PlantShadows {
 public:
  struct Cascade {
    int index;
    glm::mat4 toClip;  ///< from metres about the camera
    vec3 towardsSun;
    float pixelsPerMetre;
  };

  /// Calls `drawCasters` with each cascade bound. `reach` is that of the trees, or 0 if there are none.
  void draw(const FrameContext& context, double reach, const std::function<void(const Cascade&)>& drawCasters);
  /// For draw/landscape/plants/shade.glsl.
  gl::Uniforms uniforms(const FrameContext& context) const;

 private:
  gl::Target map_;
  glm::mat3 axes_{1};
  glm::mat4 cascades_{1};
  int count_ = 0;
};

}  // namespace brownian::plants
