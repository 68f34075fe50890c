#pragma once

#include "render/landscape/passes/frame_context.hpp"
#include "render/shader_interface.hpp"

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

  /// Call once a frame, before the passes. `reach` is the trees' draw distance, or 0 if there are none.
  void placeCascades(const FrameContext& context, double reach);
  bool hasCascades() const { return !cascades_.empty(); }
  Attachments target() const { return Attachments::cleared(map_, vec4(-1e30F)); }
  /// With that target bound, calls `drawCasters` in each cascade's viewport.
  void draw(const std::function<void(const Cascade&)>& drawCasters) const;
  /// For draw/landscape/plants/shade.glsl.
  gl::Uniforms uniforms(const FrameContext& context) const;

 private:
  gl::Target map_;
  std::vector<Cascade> cascades_;
  glsl::ShadowBlock block_{};
};

}  // namespace brownian::plants
