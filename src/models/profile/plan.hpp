#pragma once

#include "models/model.hpp"

namespace brownian::profile {

#include "kernels/profile.glsl"

struct Plan {
  std::vector<ProfileLevel> levels;
  Curve line;  ///< without offsets yet
  int points = 2;
};

Plan makePlan(const Settings& settings);
int levelCount(const Settings& settings);

/// The table that normalPlace indexes.
const std::vector<int>& normalKnots();

/// In 2^-24.
inline int normalDraw(const std::vector<int>& knots, uint bits) {
  const int knot = normalPlace(bits).x;
  return normalBetween(bits, knots[knot], knots[knot + 1]);
}

std::unique_ptr<Run> startReference(Plan plan);

}  // namespace brownian::profile
