// Where the autopilot goes next. Angles are in degrees.
#pragma once

#include "render/landscape/ground/ground.hpp"

namespace brownian {

/// A point of a flight, seen from above.
struct Waypoint {
  dvec2 place{0};
  double heading = 0;
  double seconds = 0;  ///< from now
};

/// A few arcs, each of a steady turn.
struct Course {
  static constexpr std::array<double, 3> kEnds{8, 20, 40};  ///< of the arcs, in seconds
  std::array<double, kEnds.size()> turns{};                 ///< the rate of turn in each, in degrees a second

  /// The point that comes `seconds` after `from`, which should lie on one arc with it.
  Waypoint after(const Waypoint& from, double seconds, double speed) const;
};

/// The course that lies deepest between the hills, with the least climbing. It is biased towards `bearing`, so that it
/// does not circle.
Course courseAlongValleys(Ground& ground, const SpaceCamera& camera, double speed, double bearing);

}  // namespace brownian
