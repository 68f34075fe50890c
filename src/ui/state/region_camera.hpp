// Endless land counts metres from the origin of the world, and a region from its own corner. A layer or `--extent`
// changes from one to the other, and these keep the camera over the same ground.
#pragma once

#include "scene/scene.hpp"

namespace brownian::ui {

/// Whether the scene's 3D camera counts from the origin of an endless world.
bool usesWorldCoordinates(const Scene& scene);

/// For a model with a globe: makes its map the place below a camera in flight.
void centreMapOn(Scene& scene, const SpaceCamera& camera);
/// The same, unless the map holds that place already. Without a camera, the whole globe gives way to the place where a
/// flight starts. True if the map has moved.
bool placeMapUnder(Scene& scene, const std::optional<SpaceCamera>& camera);

/// Where a scene's region lies in the world, in metres east and south.
struct RegionPlace {
  /// The scene's model must have an endless field. Throws InputError.
  explicit RegionPlace(const Scene& scene);

  dvec3 offset() const { return {corner.x, 0, corner.y}; }
  // These take a camera in the world's coordinates.
  bool isUnder(const SpaceCamera& camera) const;
  /// Whether the camera is over the region, or looks at it from nearby.
  bool isInViewOf(const SpaceCamera& camera) const;
  /// The origin, in samples, that would put the region in front of the camera.
  dvec2 originAhead(const SpaceCamera& camera) const;

  dvec2 spacing{1};
  dvec2 corner{0};
  dvec2 size{0};
};

}  // namespace brownian::ui
