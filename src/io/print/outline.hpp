#pragma once

#include <array>

#include "io/mesh/mesh.hpp"
#include "io/print/pen_plot.hpp"
#include "io/print/solid.hpp"

namespace brownian {

/// The edge of a flat solid, and triangles that fill it without any further vertex.
class Outline {
 public:
  /// `forRelief` also covers it with triangles between all the points of the solid's lattice.
  Outline(const Solid& solid, const Progress& progress, bool forRelief = false);

  /// From z = 0 up to `depth`, in millimetres.
  Mesh extruded(double depth) const;
  /// From z = 0 up to a height for each place, in the limbs' coordinates. It must have been made `forRelief`.
  Mesh embossed(const std::function<double(dvec2)>& heightAt) const;
  /// Each ends where it starts. In millimetres.
  std::vector<PenStroke> loops() const;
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
  void coverCell(const Solid& solid, ivec2 cell, const std::array<uint, 4>& sides);
  Mesh closedBy(const std::vector<uint>& top, const std::function<double(dvec2)>& heightAt) const;
  std::vector<std::vector<ivec2>> vertexLoops() const;
  void fill(const std::vector<Corner>& polygon);
  std::int64_t turn(uint a, uint b, uint c) const;

  double unit_;  ///< of the vertices, in millimetres
  std::vector<ivec2> vertices_;
  std::vector<uint> next_;  ///< along the edge, with the inside on the left
  std::vector<uint> triangles_;

  // For a relief.
  static constexpr uint kInner = 1U << 31;  ///< marks an index into `innerVertices_`
  dvec2 origin_;
  Grid<uint> innerIndices_;  ///< for each point of the lattice, or 0
  std::vector<ivec2> innerVertices_;
  std::vector<uint> reliefTriangles_;
};

}  // namespace brownian
