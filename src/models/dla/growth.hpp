// What every DLA backend starts from, and the shared kernels as C++.
#pragma once

#include <array>

#include "core/platform.hpp"
#include "models/drift.hpp"
#include "models/model.hpp"

namespace brownian::dla {

#include "kernels/dla_rules.glsl"
static_assert(DIAMETER == ParticleSet::kDiameter);

enum class SeedShape { Point, Points, Line, Floor, Ring, Shell };

struct Options {
  int particles = 0;
  int dimensions = 0;
  double stickiness = 0;
  double step = 0;
  SeedShape growFrom{};
  std::optional<int> seedSize;
  int seedCount = 0;
  dvec3 driftDirection{0};
};

struct Plan {
  DlaRules rules{};
  ParticleSet seeds;
  int particles = 0;  ///< seeds included
  std::vector<ivec4> directions;
};

Plan makePlan(const Settings& settings);

/// Empty for STOP_NONE.
std::string stopMessage(int stop, int particles);

using glm::abs, glm::max, glm::min, brownian::abs, brownian::max, brownian::min;

template <int DIM>
struct Kernels {
  using Point = glm::vec<DIM, int>;

  explicit Kernels(const Plan& plan) : rules(plan.rules) {
    std::ranges::transform(plan.directions, directions.begin(), [](ivec4 unit) { return Point(unit); });
  }
  KERNEL Point direction(int index) const { return directions[index]; }

#define CONSTANT static constexpr
#define PURE const
#include "kernels/dla_index.glsl"
#include "kernels/dla_walk.glsl"
#undef CONSTANT
#undef PURE

  static ivec4 particleAt(Point p, int parent) { return {p.x, p.y, DIM == 3 ? p[DIM - 1] : 0, parent}; }
  static vec3 inDiameters(Point p) { return vec3(particleAt(p, 0)) / float{DIAMETER}; }

  DlaRules rules;
  std::array<Point, DIRECTIONS> directions;
};

/// The bookkeeping that `reference` and `cpu` share.
class HostGrowth : public Run {
 public:
  explicit HostGrowth(const Plan& plan) : total_(plan.particles), result_(ParticleSet{plan.seeds.dimensions, {}}) {
    particles().reserve(total_);
    platform::preferLargePages(particles().data(), total_ * sizeof(ivec4));
  }
  int done() const final { return static_cast<int>(std::get<ParticleSet>(result_).particles.size()); }
  int total() const final { return total_; }
  std::string stopReason() const final { return done() < total_ ? stopMessage(stop, done()) : ""; }
  const Result& result() final { return result_; }

 protected:
  std::vector<ivec4>& particles() { return std::get<ParticleSet>(result_).particles; }
  int front = 0;
  int stop = STOP_NONE;

 private:
  int total_;
  Result result_;
};

std::unique_ptr<Run> startReference(const Plan& plan);
std::unique_ptr<Run> startCpu(const Plan& plan, const Tuning& tuning);

}  // namespace brownian::dla
