// All that is worked out before carving starts: the input at each scale, the rules for it, and where lakes will be.
#pragma once

#include "core/system/parallel.hpp"
#include "models/model.hpp"

namespace brownian::carve {

#include "kernels/carve_rules.glsl"

struct Options {
  double strength = 0;
  double lakes = 0;
  double deposit = 0;
  int riverSource = 0;
  std::optional<double> outletLevel;
};

struct Scale {
  Grid<int> base;  ///< the input; of a wrapped map, one period
  CarveRules rules{};
  int rounds = 0;
};

struct Plan {
  Plan(const HeightField& input, const Settings& settings);

  /// The sample that a height stands for.
  double sampleOf(int height) const { return lowest + height * unit; }
  /// The layout of the map at a scale.
  FieldLayout layoutAt(int scale) const;

  FieldLayout layout;
  double lowest = 0;
  double unit = 0;
  bool wraps = false;
  /// Whether what lies below the outlets' level is a lake rather than the sea, as on a wrapped map that has none.
  bool pools = false;
  std::vector<Scale> scales;  ///< finest first

  // These are at the coarsest scale.
  Grid<int> infill;    ///< what is put into hollows before carving, so that less is cut to drain them
  Grid<int> sediment;  ///< the part of that which stays
  Grid<int> basins;    ///< what is dug out at the end, for lakes
};

/// For Step::layoutFor: returns `input`, and throws InputError if it is too large.
FieldLayout checkedLayout(FieldLayout input, const Settings& settings);

}  // namespace brownian::carve
