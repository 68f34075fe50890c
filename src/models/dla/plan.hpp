// What every DLA backend starts from.
#pragma once

#include "io/shapes/sampling.hpp"
#include "models/drift.hpp"
#include "models/model.hpp"

namespace brownian::dla {

#include "kernels/dla_rules.glsl"
static_assert(DIAMETER == ParticleSet::kDiameter);

enum class SeedShape { Point, Points, Line, Floor, Ring, Shell, Ball, Knot, Inside };
enum class Crystal { None, Square, Hexagonal, Cubic };

struct Options {
  int particles = 0;
  int dimensions = 0;
  double stickiness = 0;
  double step = 0;
  SeedShape growFrom{};
  std::string seedShape;
  std::string seedText;
  std::optional<int> seedSize;
  int seedCount = 0;
  std::string container;
  std::string containerText;
  std::optional<int> containerSize;
  std::optional<UpAxis> shapeUp;
  std::optional<InkRule> shapeInk;
  std::string glyphs;
  Crystal crystal{};
  std::optional<double> noiseReduction;
  bool mirror = false;
  int probes = 0;
  dvec3 driftDirection{0};

  /// Preferred directions hardly show through the noise of plain DLA, so a crystal reduces it by default.
  double advance() const {
    return noiseReduction.value_or(crystal == Crystal::None ? 1 : (dimensions == 2 ? 0.15 : 0.5));
  }
  bool hasSeedShape() const { return !seedShape.empty() || !seedText.empty(); }
  bool hasContainerShape() const { return !container.empty() || !containerText.empty(); }
};

constexpr int kSeedTool = 0, kContainerTool = 1;
inline Brush brush() {
  return {.tools = {"seed", "container"}, .unit = "diameters", .firstRadii = {{"container", 30}}};
}

struct Plan {
  DlaRules rules{};
  ParticleSet seeds;
  int particles = 0;  ///< seeds included
  int probes = 0;
  uvec2 probeKey{0};
  std::vector<ivec4> directions;
  std::vector<int> containerWords;  ///< as kernels/dla_shaping.glsl reads them
  Notes notes;
  bool onShape = false;  ///< whether the seeds sample a shape or strokes

  /// Whether it can fill up, or lose its walkers.
  bool mayStopEarly() const {
    return rules.source == SOURCE_INSIDE || rules.source == SOURCE_CENTRE || rules.drift != 0;
  }
  /// A probe walks as the others do, but always stops at its first touch.
  DlaRules probeRules() const;
};

/// The moves after which a walker is given up.
int patienceFor(int source, double stickiness);

/// Empty for STOP_NONE.
std::string stopMessage(const DlaRules& rules, int stop, int particles);

}  // namespace brownian::dla
