// The shared kernels of dielectric breakdown, as C++.
#pragma once

#include "models/breakdown/plan.hpp"

namespace brownian::breakdown {

using glm::abs, glm::max, glm::min, brownian::abs, brownian::max, brownian::min;

template <int DIM>
struct Kernels {
  using Point = glm::vec<DIM, int>;

  explicit Kernels(const Plan& plan) : rules(plan.rules), stages(plan.stages) {
    std::ranges::transform(plan.directions, directions.begin(), [](ivec4 unit) { return Point(unit); });
  }
  KERNEL Point direction(int index) const { return directions[index]; }
  KERNEL int stageWord(int index) const { return stages[index]; }

#define CONSTANT static constexpr
#define PURE const
#define STATELESS KERNEL static
#include "kernels/points.glsl"
  // Each of these needs the one before it.
#include "kernels/distance_field.glsl"

#include "kernels/breakdown_walk.glsl"

#include "kernels/breakdown_growth.glsl"
#undef CONSTANT
#undef PURE
#undef STATELESS

  static ivec4 particleAt(Point p, int parent) { return {p.x, p.y, DIM == 3 ? p[DIM - 1] : 0, parent}; }

  /// Before the first round.
  BreakdownState firstState(const ParticleSet& seeds) const {
    BreakdownState state{.low = seeds.particles[0],
                         .high = seeds.particles[0],
                         .count = static_cast<int>(seeds.particles.size()),
                         .effort = FEWEST_WALKERS,
                         .walkers = FEWEST_WALKERS};
    for (const ivec4& seed : seeds.particles) {
      state.low = min(state.low, seed);
      state.high = max(state.high, seed);
      state.front = max(state.front, frontOf(Point(seed)));
    }
    return state;
  }

  BreakdownRules rules;
  std::vector<int> stages;
  std::array<Point, DIRECTIONS> directions;
};

}  // namespace brownian::breakdown
