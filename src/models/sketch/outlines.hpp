// Gives drawn coasts and shores the irregularity of real ones.
#pragma once

#include "models/features/polyline.hpp"

namespace brownian::sketch {

/// The map, at natural size.
struct MapFrame {
  /// For each axis, -1 or 1 if the place lies within `margin` of that edge of the map, or beyond it.
  dvec2 edgesAt(dvec2 place, double margin) const {
    return dvec2(glm::greaterThan(place, extent - margin)) - dvec2(glm::lessThan(place, dvec2(margin)));
  }

  dvec2 extent;
  double side;  ///< of the square that holds it
};

/// How far an outline may be displaced. It goes in steps, so that a small edit leaves the rest of it as it was.
double roughnessOf(const Polyline& outline, const MapFrame& map);

/// Rounds its corners, and warps it by noise into coves and headlands. It stays as it was drawn near the `anchors`.
Polyline roughened(const Polyline& outline, double roughness, const MapFrame& map, const std::vector<Polyline>& anchors,
                   std::uint64_t seed);

}  // namespace brownian::sketch
