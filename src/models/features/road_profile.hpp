// The heights along the middle of a road.
#pragma once

#include "models/features/edited_field.hpp"

namespace brownian {

/// The highest values that are nowhere above the given ones, and differ by at most `step` from one to the next. With a
/// `side` of -1, the lowest that are nowhere below them.
std::vector<double> slopeLimited(std::vector<double> values, double step, double side);

/// It follows the ground as closely as the grade allows. It meets each site and each earlier road at their own height,
/// and fords each river, as far as the grade lets it reach them.
struct RoadProfile {
  /// `line` is a part of the road's points.
  RoadProfile(const Feature& road, const Polyline& line, const EditedField& land);

  /// Before the road is built: a message if it needs deep cuttings or high embankments.
  std::optional<std::string> noteOnEarthworks(const Feature& road, const EditedField& land) const;
  /// And after: a message if the ground along it is steeper than its grade.
  std::optional<std::string> noteOnGrade(const Feature& road, const EditedField& land) const;

  double halfWidth;
  Polyline places;  ///< evenly spaced
  std::vector<double> heights;
};

}  // namespace brownian
