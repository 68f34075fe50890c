#pragma once

#include "render/frame/frustum.hpp"
#include "render/frame/lens.hpp"
#include "render/landscape/ground/ground.hpp"

namespace brownian {

/// What a Detail means for a landscape.
struct LandscapeDetail {
  int clipmapSide;
  int patchQuads;
  double geometryRadius;  ///< the range of each level of detail, in that level's samples
  std::string_view define;

  static const LandscapeDetail& of(const Frame& frame);
};

/// The camera in the terrain's coordinates, and the levels of detail that follow from it, for one frame. Lengths are in
/// samples unless they say otherwise.
struct Eye {
  /// `size` is that of the buffer that is drawn into.
  Eye(const Frame& frame, const SpaceCamera& camera, Ground& ground, ivec2 size);

  /// How many levels of detail it takes to reach `viewDistance`.
  static int levelsFor(const Frame& frame, double viewDistance);

  dvec2 place;
  ivec2 anchor;  ///< the floating origin: a nearby sample that every level has
  /// The height above the highest peaks. The level of detail goes by this, which unlike the height above the ground
  /// does not jump about.
  double altitude;
  double clearance;   ///< in metres, from the nearest ground
  double within = 1;  ///< 1 inside the land, falling to 0 as the camera backs away from a finite map
  double viewDistance;
  int levels;          ///< as levelsFor(viewDistance)
  int fineLevels = 0;  ///< how many levels are finer than the samples
  Lens lens;           ///< in metres

  double height() const { return lens.camera.position.y; }
  /// In samples east and south of the camera, and metres above it.
  Frustum frustum(dvec2 spacing) const;
  /// The frustum of a level camera, widened to cover all the compass directions that this one sees. It culls columns of
  /// any height. Empty if the camera looks steeply up or down.
  std::optional<Frustum> horizontalFrustum(dvec2 spacing) const;
};

}  // namespace brownian
