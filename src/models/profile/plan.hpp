#pragma once

#include "models/model.hpp"

namespace brownian::profile {

#include "kernels/profile.glsl"

struct Options {
  int points = 0;
  double hurst = 0;
  double scale = 0;
  double mu = 0;
  double sigma = 0;
  std::optional<double> startHeight;
  std::optional<double> endHeight;
  std::optional<dvec2> from;
  std::optional<dvec2> to;
  std::optional<double> epsilon;
};

struct Plan {
  std::vector<ProfileLevel> levels;
  Curve line;  ///< without offsets yet
  int points = 2;
};

Plan makePlan(const Settings& settings);
int levelCount(const Settings& settings);

/// The table that normalPlace indexes.
const std::vector<int>& normalKnots();

/// In Q24.
inline int normalDraw(const std::vector<int>& knots, uint bits) {
  const int knot = normalPlace(bits).x;
  return normalBetween(bits, knots[knot], knots[knot + 1]);
}

std::unique_ptr<Run> startReference(Plan plan);

}  // namespace brownian::profile
