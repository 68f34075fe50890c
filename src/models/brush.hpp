// Painting with the mouse. Strokes are a parameter, each with the tick at which it was made, so a scene replays
// exactly.
#pragma once

#include <map>

#include "core/math/grid.hpp"
#include "core/parameters/parameters.hpp"

namespace brownian {

/// A line with round ends, in the result's own coordinates.
struct Stroke {
  int tick = 0;  ///< Run::done when it was painted; 0 if the model does not grow
  int tool = 0;  ///< an index into Brush::tools
  ivec2 from{0};
  ivec2 to{0};
  int radius = 0;

  /// Visits the cells within `bounds` that it covers, row by row.
  void forEachCell(const Rect& bounds, const std::function<void(ivec2)>& visit) const;
  bool operator==(const Stroke&) const = default;
};

struct Painting {
  std::vector<Stroke> strokes;  ///< in the order in which they were given
};

struct Brush {
  static constexpr int kFurthest = 16384;  ///< the limit of any coordinate or radius

  std::vector<std::string> tools;         ///< one lower-case word each
  std::string unit = "cells";             ///< of the result's coordinates
  std::map<std::string, int> firstRadii;  ///< the initial radius in the window, for tools that start wide

  /// `--strokes`, which the registry adds to the table of a model with a brush.
  Parameter parameter() const;
};

/// In order of tick.
std::vector<Stroke> strokesIn(const Settings& settings);

}  // namespace brownian
