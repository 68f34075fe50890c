#pragma once

#include "io/mesh/mesh.hpp"
#include "io/print/solid.hpp"

namespace brownian {

/// The edge of a flat solid, and triangles that fill it without any further vertex.
class Outline {
 public:
  Outline(const Solid& solid, const Progress& progress);

  /// From z = 0 up to `depth`, in millimetres.
  Mesh extruded(double depth) const;
  /// One path, at its true size.
  void writeSvg(OutputFile& file) const;

 private:
  static constexpr int kFine = 64;  ///< parts of a cell. Vertices lie on these, so that every test of a turn is exact

  /// Of a polygon between two rows of points.
  struct Corner {
    uint vertex;
    bool upper;  ///< which of its two sides it is on
  };
  uint addVertex(const Solid& solid, ivec2 point, ivec2 step);
  void traceRow(const Solid& solid, int y, const std::vector<uint>& below, const std::vector<uint>& above);
  void fill(const std::vector<Corner>& polygon);
  std::int64_t turn(uint a, uint b, uint c) const;

  double unit_;  ///< of the vertices, in millimetres
  std::vector<ivec2> vertices_;
  std::vector<uint> next_;  ///< along the edge, with the inside on the left
  std::vector<uint> triangles_;
};

}  // namespace brownian
