#pragma once

#include "analysis/cells.hpp"
#include "io/print/limbs.hpp"

namespace brownian {

/// The union of limbs, as the depth below its surface at the points of a lattice. No two points of one kind, inside or
/// outside, meet only across a diagonal, so the surface between them is a manifold (Latecki, 1997).
struct Solid {
  static constexpr int kSurface = 128;  ///< values from here up are inside
  static constexpr int kPerCell = 64;   ///< values in the depth of one cell

  /// Throws InputError if the print has more detail than memory allows.
  Solid(const std::vector<Limb>& limbs, const ClusterPrint& print, bool flat, const Progress& progress);

  Cells depths;
  dvec3 origin{0};     ///< of the lattice, in the limbs' coordinates
  double spacing = 1;  ///< in millimetres. It has few bits, so that floats hold its multiples exactly

  bool inside(int index) const { return depths.values[index] >= kSurface; }
  /// How far from one point to the other the surface lies. It keeps clear of both, so that no triangle vanishes.
  float crossing(int from, int to) const {
    const float first = depths.values[from], second = depths.values[to];
    return std::clamp((kSurface - 0.5F - first) / (second - first), 0.04F, 0.96F);
  }
  /// A bit for each point of the square or cube that starts at `index`, which is set if it is inside.
  uint cornersAt(int index) const {
    const auto square = [&](int at) {
      const int above = at + depths.size.x;
      return uint{inside(at)} | uint{inside(at + 1)} << 1 | uint{inside(above)} << 2 | uint{inside(above + 1)} << 3;
    };
    return square(index) | (depths.flat() ? 0 : square(index + depths.size.x * depths.size.y) << 4);
  }
  static ivec3 corner(int number) { return {number & 1, (number >> 1) & 1, number >> 2}; }
};

}  // namespace brownian
