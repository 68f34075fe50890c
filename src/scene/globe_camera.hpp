// Cameras and the sun over a globe. There a SpaceCamera's X is its longitude, as metres east along the equator; its Z
// is its latitude, as metres south of the equator; and its Y is its height above the sea.
#pragma once

#include "core/look/look.hpp"
#include "models/chart.hpp"
#include "scene/camera.hpp"

namespace brownian {

struct Sphere {
  double radius;

  /// The latitude and the longitude in degrees, of an X and a Z. The longitude is not wrapped.
  dvec2 degreesOf(dvec2 place) const { return glm::degrees(dvec2(-place.y, place.x) / radius); }
  dvec2 degreesOf(const SpaceCamera& camera) const { return degreesOf(dvec2(camera.position.x, camera.position.z)); }
  /// The unit vector from the centre to a camera.
  dvec3 upOf(const SpaceCamera& camera) const { return directionOf(degreesOf(camera)); }
  /// The level unit vector of its heading.
  dvec3 aheadOf(const SpaceCamera& camera) const;

  /// Puts a camera over `up`, heading along `ahead`. Its X changes by less than half a turn, so that the keys of a film
  /// can go round the globe.
  void place(SpaceCamera& camera, dvec3 up, dvec3 ahead) const;
  /// Moves a camera along a great circle, by metres east, up and south at its own height. It does not turn, although
  /// its heading changes.
  void move(SpaceCamera& camera, dvec3 by) const;

  /// The angle in radians by which the sea's horizon lies below the level, from a height.
  double dipAt(double height) const { return std::acos(radius / (radius + std::max(height, 0.0))); }
  /// The pitch in degrees that keeps the horizon in the upper part of the picture, until the whole globe fits.
  double pitchAt(double altitude) const;
};

struct Scene;
/// The scene's model must have a globe. Throws InputError.
Sphere sphereOf(const Scene& scene);

/// The unit vector towards the sun. With an hour, which is the time at `home`, the sun stands still over the globe.
/// Without one, it keeps its azimuth and its elevation wherever the camera is.
dvec3 sunOverGlobe(const Light& light, dvec2 cameraDegrees, dvec3 home);

}  // namespace brownian
