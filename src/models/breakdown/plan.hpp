// What every backend of dielectric breakdown starts from.
#pragma once

#include "models/dla/plan.hpp"

namespace brownian::breakdown {

using dla::DIAMETER, dla::DIRECTIONS, dla::Q12;
using dla::SOURCE_ABOVE, dla::SOURCE_AROUND, dla::SOURCE_CENTRE, dla::SOURCE_INSIDE;
using dla::STOP_EDGE, dla::STOP_FULL, dla::STOP_LOST, dla::STOP_NONE;
#include "kernels/breakdown_rules.glsl"

/// The count of particles, the dimensions and the seeds are in dla::Options.
struct Options {
  double eta = 0;
  std::optional<dla::SeedShape> target;
  std::string targetShape;
  std::string targetText;
  std::optional<int> targetSize;
  std::optional<int> gap;
  std::optional<dvec3> block;

  bool hasTargetShape() const { return !targetShape.empty() || !targetText.empty(); }
  bool placesTarget() const { return target || hasTargetShape(); }
};

constexpr int kMostParticles = 2'000'000;  ///< in each electrode
constexpr int kTargetTool = 1;
inline Brush brush() { return {.tools = {"seed", "target"}, .unit = "diameters"}; }
inline Steerable steerable() { return {&Options::eta}; }

struct Plan {
  BreakdownRules rules{};
  ParticleSet seeds;
  Apparatus apparatus;
  bool onShape = false;  ///< whether the seeds sample a shape or strokes
  uvec2 probeKey{0};
  std::vector<ivec4> directions;
  std::vector<int> stages;
  Notes notes;
};

/// Throws InputError.
Plan makePlan(const Settings& settings);

/// The seeds, room for the rest of the cluster, and the target.
std::vector<ivec4> particlesOf(const Plan& plan);

/// The words of every stage, and then the start of one that never comes.
std::vector<int> stagesOf(const Settings& settings);

/// The weight of a particle that was hit so often. Its mean is the mean of the hits to the power `eta`.
double weightOfHits(int hits, double eta);

}  // namespace brownian::breakdown
