#pragma once

#include <functional>

#include "core/parameters/value.hpp"

namespace brownian {

/// What a flat view shows. Views of shapes widen it to square pixels.
struct FlatCamera {
  dvec2 centre{0};
  dvec2 span{1};

  static FlatCamera from(const Numbers& n) { return {{n[0], n[1]}, glm::max(dvec2(n[2], n[3]), 1e-300)}; }
  Numbers numbers() const { return {centre.x, centre.y, span.x, span.y}; }
  bool operator==(const FlatCamera&) const = default;
};

/// Between a result's coordinates and a picture's pixels, which count from its top left.
struct FlatMapping {
  FlatCamera camera;
  dvec2 size{1};
  dvec2 unitsPerPixel{1};  ///< y is negative where the result's y runs up
  double narrowest = 1.5;  ///< the least span that is worth zooming in to
  double zoomPower = 1;    ///< y zooms by this power of x's zoom, which keeps the look of a self-affine graph
  /// If set, moves the pixel that a zoom is aimed at onto a subject so thin that the zoom would otherwise lose it.
  std::function<dvec2(dvec2 pixel)> snap;

  dvec2 toWorld(dvec2 pixel) const { return camera.centre + (pixel - size / 2.0) * unitsPerPixel; }
  dvec2 toPixel(dvec2 world) const { return (world - camera.centre) / unitsPerPixel + size / 2.0; }
};

/// X is east, Y up and Z south. The heading is clockwise from north; both angles are in degrees.
struct SpaceCamera {
  dvec3 position{0};
  double heading = 0;
  double pitch = 0;

  static SpaceCamera from(const Numbers& n) { return {{n[0], n[1], n[2]}, n[3], glm::clamp(n[4], -89.9, 89.9)}; }
  /// At `distance` from `focus`, and looking at it.
  static SpaceCamera orbiting(dvec3 focus, double distance, double heading, double pitch);
  Numbers numbers() const { return {position.x, position.y, position.z, heading, pitch}; }
  bool operator==(const SpaceCamera&) const = default;

  dvec3 forward() const;
  dvec3 right() const;
  /// Columns: right, up, and backward.
  glm::mat3 axes() const;

  void turn(double byHeading, double byPitch);
  /// Turns, and moves so that `focus` keeps its place in the picture.
  void orbit(dvec3 focus, double byHeading, double byPitch);
};

/// A point on the path of a film.
struct CameraKey {
  double seconds = 0;
  SpaceCamera camera;
  std::optional<double> hour;

  bool operator==(const CameraKey&) const = default;
};

/// Each camera is empty while it is left to the view, which then frames the subject.
struct Viewpoint {
  std::optional<FlatCamera> flat;
  std::optional<SpaceCamera> space;
  double fov = 0;                  ///< vertical, in degrees
  std::optional<double> altitude;  ///< over a globe: of the automatic camera, above the ground
  double aperture = 0;
  double focus = 0;
  std::vector<CameraKey> keys;  ///< in order of time
};

/// What cameras aim at on a map of that size, with that range of heights.
dvec3 middleOfMap(dvec2 size, dvec2 heights);
/// Sees a map and its horizon, from the south-south-west. `extent` is the map's longer side.
SpaceCamera overviewCamera(dvec3 middle, double extent, double relief);

/// The unit vector at an azimuth and an elevation, in degrees.
dvec3 directionOf(double azimuth, double elevation);
/// The same on the level, east and south.
dvec2 levelDirectionOf(double azimuth);
/// Of a vector, in degrees from 0 to 360.
double azimuthOf(dvec3 direction);

}  // namespace brownian
