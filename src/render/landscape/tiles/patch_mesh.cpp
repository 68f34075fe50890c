#include "render/landscape/tiles/patch_mesh.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include "render/landscape/tiles/patches.hpp"

namespace brownian {

void PatchMesh::choose(const Frame& frame, const Ground& ground, const Tiles& tiles, const Eye& eye) {
  constexpr dvec2 kBeyondUsual{-1, 1.3};  // how far endless ground may pass its usual range, in reliefs
  detail_ = LandscapeDetail::of(frame);
  altitude_ = eye.altitude;
  const std::optional<Rect>& bounds = ground.bounds();
  dvec2 heights = bounds ? dvec2(ground.baseHeight(), ground.heightRange().y)
                         : ground.heightRange() + kBeyondUsual * ground.relief();
  heights.y = std::max(heights.y, ground.seaLevel().value_or(heights.y));
  const std::vector<ivec3> patches =
      choosePatches({.quads = detail_.patchQuads,
                     .radius = detail_.geometryRadius,
                     .topLevel = tiles.clipmap().levels() - 1,
                     .finest = tiles.finest(),
                     .camera = eye.place - dvec2(eye.anchor),
                     .altitude = eye.altitude,
                     .viewDistance = eye.viewDistance,
                     .bounds = bounds ? std::optional(bounds->moved(-eye.anchor)) : std::nullopt,
                     .toClip = glm::scale(eye.lens.toClip(), vec3(ground.spacing().x, 1, ground.spacing().y)),
                     .heightRange = heights - eye.height()});
  patches_ = gl::Buffer(device_, "patches", patches);
  count_ = static_cast<int>(patches.size());
}

gl::Draw PatchMesh::over(gl::Draw pass, int quadWidth) {
  const int quads = detail_.patchQuads / quadWidth;
  INVARIANT(quads * quadWidth == detail_.patchQuads && quads % 2 == 0);  // odd vertices slide onto even ones
  if (!indices_.contains(quads)) indices_[quads] = gl::Buffer(device_, "patch", patchIndices(quads));
  // Back faces are not culled: that would drop slivers which, once snapped to the pixel grid, do cover a pixel.
  pass.uniforms = pass.uniforms + gl::Uniforms{{"quads", quads},
                                               {"quadWidth", quadWidth},
                                               {"geometryRadius", static_cast<float>(detail_.geometryRadius)},
                                               {"altitude", static_cast<float>(altitude_)}};
  pass.attributes = {{&patches_, 3, GL_INT, 0, 0, true}};
  pass.indices = &indices_[quads];
  pass.count = 6 * quads * quads;
  pass.instances = count_;
  return pass;
}

}  // namespace brownian
