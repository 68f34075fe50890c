#include "render/landscape/tiles/patch_mesh.hpp"

#include "render/landscape/tiles/patches.hpp"

namespace brownian {

namespace {

/// As PatchQuery::sees.
std::function<bool(dvec2, double)> visibilityOnGlobe(const Ground& ground, const Eye& eye) {
  // The sea hides a bed that lies deeper than this, and in reliefs no peak is higher.
  constexpr double kShallows = 0.1, kDeepest = 4, kHighest = 3.7;
  const dvec2 heights(
      std::max(ground.seaLevel().value_or(-1e9) - kShallows * ground.relief(), -kDeepest * ground.relief()),
      kHighest * ground.relief());
  return
      [&eye, heights, spacing = ground.spacing().x, frustum = Frustum(eye.lens.toClip())](dvec2 corner, double side) {
        const dvec2 centre = eye.metres + eye.sign * (dvec2(eye.anchor) + corner + side / 2 - eye.place) * spacing;
        const auto box = eye.tangent->boundsOf(centre, side * spacing, heights);
        return box && frustum.touches(box->low, box->high);
      };
}

}  // namespace

void PatchMesh::choose(const Frame& frame, const Ground& ground, const Tiles& tiles, const Eye& eye) {
  constexpr double kOvershoot = 0.2;  // of the smooth ground over a peak's sample, in reliefs
  detail_ = LandscapeDetail::of(frame);
  const double clearance = std::max(eye.clearance / ground.spacing().x, eye.altitude);
  altitudeAndClearance_ = {eye.altitude, clearance};
  const std::optional<Rect> bounds = ground.slab();
  dvec2 heights =
      ground.bounds() ? dvec2(ground.baseHeight(), ground.heightRange().y) : beyondUsual(ground.heightRange());
  if (ground.bounds()) heights.y += kOvershoot * ground.relief();
  const Patches patches = choosePatches({.quads = detail_.patchQuads,
                                         .radius = detail_.geometryRadius,
                                         .topLevel = tiles.clipmap().topLevel(),
                                         .finest = tiles.finest(),
                                         .camera = eye.place - dvec2(eye.anchor),
                                         .altitude = eye.altitude,
                                         .clearance = clearance,
                                         .viewDistance = eye.viewDistance,
                                         .bounds = bounds ? std::optional(bounds->moved(-eye.anchor)) : std::nullopt,
                                         .frustum = eye.frustum(ground.spacing()),
                                         .heightRange = heights - eye.height(),
                                         .sees = eye.tangent ? visibilityOnGlobe(ground, eye) : nullptr});
  patches_ = {gl::Buffer(device_, "patches", patches.plain), gl::Buffer(device_, "fine patches", patches.fine)};
  counts_ = {patches.plain.size(), patches.fine.size()};
}

gl::Draw PatchMesh::over(gl::Draw pass, bool fine) {
  const int quads = detail_.patchQuads / (fine ? kFineCoarseness : 1);
  INVARIANT(quads % 2 == 0);  // odd vertices slide onto even ones
  if (!indices_.contains(quads)) indices_[quads] = gl::Buffer(device_, "patch", patchIndices(quads));
  // Back faces are not culled: that would drop slivers which, once snapped to the pixel grid, do cover a pixel.
  pass.uniforms = pass.uniforms + gl::Uniforms{{"quads", quads},
                                               {"geometryRadius", static_cast<float>(detail_.geometryRadius)},
                                               {"altitude", altitudeAndClearance_.x},
                                               {"clearance", altitudeAndClearance_.y}};
  pass.attributes = {{&patches_[fine ? 1 : 0], 3, GL_INT, 0, 0, true}};
  pass.indices = &indices_[quads];
  pass.count = 6 * quads * quads;
  pass.instances = counts_[fine ? 1 : 0];
  return pass;
}

}  // namespace brownian
