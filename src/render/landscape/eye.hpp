#pragma once

#include "render/frame/frustum.hpp"
#include "render/frame/lens.hpp"
#include "render/landscape/globe/tangent_frame.hpp"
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
  /// Of the places that a globe's chart has for the camera, it takes the nearest to `lastPlace`, so that the clipmap
  /// stays valid across the rim.
  Eye(const Frame& frame, const SpaceCamera& camera, Ground& ground, ivec2 size,
      const std::optional<dvec2>& lastPlace = std::nullopt);

  /// How many levels of detail it takes to reach `viewDistance`.
  static int levelsFor(const Frame& frame, double viewDistance);

  dvec2 place{0};
  /// The same in metres, and within the rim of a globe's chart. Patterns, plants and the lens's axes go by this.
  dvec2 metres{0};
  double sign = 1;  ///< -1 if `place` lies on a turned copy of that chart
  ivec2 anchor{0};  ///< the floating origin: a nearby sample that every level has
  /// The height above the highest peaks. The level of detail goes by this, which unlike the height above the ground
  /// does not jump about.
  double altitude = 0;
  double clearance = 0;  ///< in metres, from the nearest ground
  double within = 1;     ///< 1 inside the land, falling to 0 as the camera backs away from a finite map
  double viewDistance = 0;
  int levels = 0;      ///< as levelsFor(viewDistance), or all those of a globe
  int fineLevels = 0;  ///< how many levels are finer than the samples
  Lens lens;           ///< in metres

  dvec3 sun{0};                         ///< the unit vector towards it, on the lens's axes
  std::optional<TangentFrame> tangent;  ///< on a globe

  /// The true metres for each metre of the ground's own, under the camera.
  double scale() const { return tangent ? tangent->scale() : 1; }
  /// From offsets in the ground's own metres to true ones, near the camera.
  glm::mat4 toTrue() const;
  void raiseTo(double newHeight);
  double height() const { return lens.camera.position.y; }
  /// In samples east and south of the camera, and metres above it.
  Frustum frustum(dvec2 spacing) const;
  /// The frustum of a level camera, widened to cover all the compass directions that this one sees. It culls columns of
  /// any height. Empty if the camera looks steeply up or down.
  std::optional<Frustum> horizontalFrustum(dvec2 spacing) const;

 private:
  // Each sets the place, the levels and the sun, and returns the camera on the lens's axes.
  SpaceCamera standOnPlane(const Frame& frame, const SpaceCamera& camera, Ground& ground);
  SpaceCamera standOnGlobe(const Frame& frame, const SpaceCamera& camera, Ground& ground,
                           const std::optional<dvec2>& lastPlace);
};

}  // namespace brownian
