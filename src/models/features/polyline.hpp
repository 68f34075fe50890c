// Geometry of the lines and outlines of features. It decides results, so it uses only the operations that IEEE 754
// rounds exactly.
#pragma once

#include "models/features/feature.hpp"

namespace brownian {

/// The point of a segment that is nearest to a place.
struct NearestPoint {
  NearestPoint(dvec2 place, dvec2 from, dvec2 to) {
    const dvec2 line = to - from, offset = place - from;
    along = std::clamp(glm::dot(offset, line) / std::max(glm::dot(line, line), 1e-30), 0.0, 1.0);
    distance = glm::length(offset - along * line);
  }
  double along;  ///< from 0 to 1
  double distance;
};

/// With its first point again at the end.
Polyline closed(Polyline outline);
double lengthOf(const Polyline& line);
double areaOf(const Polyline& outline);
double distanceTo(const Polyline& line, dvec2 place);
/// By the nonzero winding rule.
bool encloses(const Polyline& outline, dvec2 place);
/// Calls `visit(y, from, to)` for each run of the samples of `bounds` that an outline encloses, by the same rule.
void fillOutline(const Polyline& outline, dvec2 spacing, const Rect& bounds,
                 const std::function<void(int, int, int)>& visit);

/// With the same ends, and points evenly spaced at no more than `step`.
Polyline resampled(const Polyline& line, double step);
/// Rounds of Laplacian smoothing, each of which adds half a step squared to the variance. A line keeps its ends.
Polyline smoothed(Polyline line, int rounds, bool isOutline);
/// The algorithm of Ramer, Douglas and Peucker: no point that is dropped lies further than `tolerance` from the result.
Polyline simplified(const Polyline& line, double tolerance);
/// The part of an outline within a box, by the algorithm of Sutherland and Hodgman. It may have no points.
Polyline clippedOutline(Polyline outline, dvec2 low, dvec2 high);
/// The parts of a line within a box.
std::vector<Polyline> clipped(const Polyline& line, dvec2 low, dvec2 high);

}  // namespace brownian
