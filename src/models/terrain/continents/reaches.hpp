// Turns the nodes of a province into curves, and those into reaches: the short straight pieces of river that
// kernels/rivers.glsl cuts.
#pragma once

#include "models/terrain/continents/province.hpp"

namespace brownian::continents {

#include "kernels/rivers.glsl"

/// A window of one level of diamond-square.
struct LevelWindow {
  Rect window;
  int depth = 0;           ///< how many levels it lies below stage 0
  int samplesPerCell = 1;  ///< of stage 0, along a side

  int stride() const { return REACH_CELL >> depth; }
  /// The cells of stage 0 whose reaches may touch the window.
  Rect cells() const;
};

/// The points that a reach may touch, counted from the first.
Rect pointsNear(const Reach& reach, const LevelWindow& points);

/// Adds the reaches of a province's stage 0 that touch the window, in an order that does not depend on the window.
void addReaches(std::vector<Reach>& reaches, const Province& province, const LevelWindow& points);

/// The reaches that may touch each square of BIN_SIDE points, row by row. Those of square i are listed from
/// `list[list[i]]` up to `list[list[i + 1]]`.
std::vector<int> binned(const std::vector<Reach>& reaches, const LevelWindow& points);
inline ivec2 binsOf(const Rect& window) { return (window.size() + BIN_SIDE - 1) >> BIN_BITS; }

}  // namespace brownian::continents
