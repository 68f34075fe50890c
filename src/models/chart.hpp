// One flat chart of the whole sphere: Peirce's quincuncial projection. It is conformal, so the solver and
// diamond-square work on it as on flat land. Two squares lie side by side, one for each hemisphere. The rim of that
// rectangle is a cut three quarters of the way round a great circle, and its corners and the middles of its long sides
// are four singular points. The geography keeps all of those in the ocean.
#pragma once

#include "core/math/kernel.hpp"

namespace brownian {

/// A direction is a unit vector from the centre: y points to the north pole, z to 0° 0°, and x to 90° east.
dvec3 directionOf(dvec2 latitudeAndLongitude);
/// In degrees.
dvec2 latitudeAndLongitudeOf(dvec3 direction);

/// The columns point east, up and south at a latitude and a longitude.
glm::dmat3 compassAxesAt(dvec2 latitudeAndLongitude);
/// In radians.
double angleBetween(dvec3 a, dvec3 b);

class Chart {
 public:
  /// The columns of `axes` are the chart's own frame, whose z points to the centre of the first square.
  Chart(double radius, const glm::dmat3& axes);

  double radius() const { return radius_; }
  const glm::dmat3& axes() const { return axes_; }
  /// Of one square, in the chart's metres. Places run from -side to side in x, and half as far in y.
  double side() const { return side_; }
  dvec2 placeOf(dvec3 direction) const;
  /// Beyond the rim the chart repeats, turned by 180°.
  dvec3 directionAt(dvec2 place) const;
  /// The place within the rim that has the same direction.
  dvec2 folded(dvec2 place) const;
  /// -1 where the chart is turned against that place, and otherwise 1.
  double signAt(dvec2 place) const;
  /// Of all the places with the same direction as `place`, the one that is nearest to `near`.
  dvec2 imageNear(dvec2 place, dvec2 near) const;
  /// The metres on the ground for each metre of the chart: 4/3 at most, and 0 at a singular point.
  double scaleAt(dvec3 direction) const;

  /// Both are about the angle in radians, while that is small.
  double distanceToRim(dvec3 direction) const;
  double distanceToSingularity(dvec3 direction) const;

 private:
  double radius_;
  glm::dmat3 axes_;
  double side_;
};

}  // namespace brownian
