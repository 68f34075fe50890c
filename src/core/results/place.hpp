// Where an imported map lies in the world.
#pragma once

#include <optional>
#include <string>

#include "core/math/grid.hpp"

namespace brownian {

struct Georeference {
  static constexpr const char* kWgs84 = "EPSG:4326";

  /// From (column, row, 1) to the system's easting and northing. Pixels count from the outer corner of the first, so a
  /// sample lies at a half.
  glm::dmat3x2 toMap{1};
  std::string system;  ///< WKT or kWgs84; empty if the file names none

  static Georeference northUp(dvec2 northWest, dvec2 cell, std::string system = {}) {
    return {{dvec2(cell.x, 0), dvec2(0, -cell.y), northWest}, std::move(system)};
  }
  dvec2 at(dvec2 pixel) const { return toMap * dvec3(pixel, 1); }
  /// Of a grid whose first sample lies on our sample `first`, and whose samples are `step` of ours apart.
  Georeference sampled(dvec2 first, dvec2 step) const {
    return {{toMap[0] * step.x, toMap[1] * step.y, at(first + (1.0 - step) / 2.0)}, system};
  }
  bool operator==(const Georeference&) const = default;
};

/// What exports need of a file that was imported. Steps keep a map's first sample in its place, so their spacing and
/// this one say which of the file's samples any later sample lies on.
struct Provenance {
  dvec2 spacing{1};
  std::optional<Georeference> place;
  Grid<std::uint8_t> voids;  ///< 1 where the file had no height; empty if it had them all
};

}  // namespace brownian
