#pragma once

#include "scene/globe_camera.hpp"

namespace brownian {

/// A flight from anywhere over a globe to a camera near its ground. It climbs until the distance that is left is about
/// its altitude, and its speed follows that altitude, so the ground crosses the picture at an even rate.
class Journey {
 public:
  /// Flies for `seconds`. `ground` is the height of that below the camera. True once it has arrived.
  bool advance(const Sphere& sphere, SpaceCamera& camera, const SpaceCamera& goal, double ground, double seconds);

 private:
  dvec2 rates_{0};  ///< of the way forward and upward, in altitudes a second
  dvec2 turns_{0};  ///< of the heading and the pitch, in degrees a second
};

}  // namespace brownian
