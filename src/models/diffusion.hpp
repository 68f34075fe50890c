// What a growing cluster can show of its random walkers. All of this is for pictures, and none of it decides a result.
#pragma once

#include "analysis/branches.hpp"

namespace brownian {

/// One move of a walker, in the result's coordinates.
struct Hop {
  vec3 from{0};
  float radius = 0;  ///< of the circle that it jumps to; 0 for a short step, and for the final position
};

/// The harmonic measure: how many probes, which are walkers that do not stick, have landed on each particle. Those from
/// before the latest growth count for less.
struct Landings {
  std::vector<float> weights;
  int version = 0;
  bool settled = false;  ///< whether they will stay so until the cluster grows

  /// Makes room for a cluster of `count`. If that has grown, the weights and their `sum` fade, or with `afresh` are
  /// dropped. Returns the sum at which they have settled.
  int follow(int count, double& sum, bool afresh);
};

/// Where the walkers of a flat cluster come from, within a square. Drift is left out.
struct WalkerSources {
  static constexpr double kRim = 0.95;

  dvec2 centre{0};
  double side = 1;
  /// Whether they come from infinity. The cells beyond kRim of the square's half width then act as sources.
  bool endless = false;
  std::optional<dvec2> container;  ///< its width and height, if there is one
  /// For `count` cells each way, from the bottom row up: 1 where walkers can go, and 1 where they are born.
  std::function<Grid<vec2>(const WalkerSources&, int count)> sample;

  /// The particles of an electrode that is held at one potential. If there are any, they are the only source.
  std::span<const ivec4> electrode;

  dvec2 placeOf(ivec2 cell, int count) const {
    return centre + ((dvec2(cell) + 0.5) / static_cast<double>(count) - 0.5) * side;
  }
  ivec2 cellAt(dvec2 place, int count) const {
    return glm::floor(((place - centre) / side + 0.5) * static_cast<double>(count));
  }
};

/// What stands around a discharge, in diameters.
struct Apparatus {
  std::vector<ivec4> target;  ///< as in ParticleSet
  std::optional<Box> block;   ///< the insulating walls
  std::optional<Box> framed;  ///< what a view should show from the start
};

class Diffusion {
 public:
  virtual ~Diffusion() = default;
  /// Whether the seeds are samples of a figure or a surface, which they should cover without gaps.
  virtual bool growsOnShape() const = 0;
  /// `cluster` is the box around what has grown.
  virtual WalkerSources sources(const Box& cluster) const = 0;
  /// Sends some more probes, or with `wait` all that it takes to settle.
  virtual const Landings& landings(bool wait) = 0;
  /// The whole path of the walker that comes next.
  virtual const std::vector<Hop>& nextWalk() = 0;
  /// Null unless it is a discharge.
  virtual const Apparatus* apparatus() const { return nullptr; }
};

}  // namespace brownian
