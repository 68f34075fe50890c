// Sorts a sketch's segments into square bins of samples, so that each sample meets only those near it.
#pragma once

#include "models/sketch/plan.hpp"

namespace brownian::sketch {

/// The samples whose places may lie within `bounds`.
Rect samplesWithin(const SketchRules& rules, const Rect& bounds);

/// The bins of one window.
struct Bins {
  Bins(const SketchRules& rules, const std::vector<Rect>& bounds, const Rect& window);

  /// p counts from the window's first sample.
  std::span<const int> at(ivec2 p) const {
    const int bin = binOf(grid, p);
    return {list.data() + list[bin], list.data() + list[bin + 1]};
  }

  ivec2 grid;               ///< as binOf() takes it
  std::vector<int> chosen;  ///< the indices of the segments that touch the window, in their order
  /// For each bin, row by row, those that may touch it. Those of bin i run from
  /// `list[list[i]]` up to `list[list[i + 1]]`.
  std::vector<int> list;
};

}  // namespace brownian::sketch
