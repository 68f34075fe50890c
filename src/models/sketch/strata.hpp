#pragma once

#include "models/sketch/surface.hpp"

namespace brownian::sketch {

/// Level beds of hard and soft rock, as a rising function from the heights of even slopes to the heights of cliffs,
/// talus and benches. Without strata it leaves heights as they are.
class Strata {
 public:
  Strata() = default;
  /// Places the rim of the plateau, and the mesas on it, by the heights of the land. There must be some.
  Strata(std::vector<float> heights, const Geology& geology);

  bool empty() const { return knots_.empty(); }
  float operator()(float height) const;

 private:
  std::vector<vec2> knots_;
};

/// Where canyons share a map with other land or with features, their strata are applied to the lattice, so that all
/// that follows has its final heights.
void layStrata(Surface& surface, const Geology& geology);

}  // namespace brownian::sketch
