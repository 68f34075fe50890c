#pragma once

#include "models/fgn/fgn.hpp"
#include "models/model.hpp"

namespace brownian::profile {

#include "kernels/profile.glsl"

enum class Method { Midpoint, Exact };

struct Options {
  Method method{};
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

/// For midpoint displacement.
struct Plan {
  std::vector<ProfileLevel> levels;
  Curve line;  ///< without offsets yet
  int points = 2;
};

struct End {
  double x;
  std::optional<double> y;  ///< empty leaves it to chance
};
End firstEnd(const Options& options);
End lastEnd(const Options& options);
/// With its height drawn, if it has none. `which` is 0 for the first end, and 1 for the last.
dvec2 placeEnd(const Settings& settings, const End& end, uint which);

Plan makePlan(const Settings& settings);
int pointCount(const Options& options);
int levelCount(const Settings& settings);

std::unique_ptr<Run> startReference(Plan plan);

/// Gives one of the two series of pair 0 of the noise with that key, at the start of its vector.
using MakeNoise = std::function<std::vector<int>(const fgn::Embedding&, uvec2 key, int which)>;
MakeNoise noiseOnHost(Backend backend);
/// For the exact method.
std::unique_ptr<Run> startExact(const Settings& settings, MakeNoise makeNoise);

}  // namespace brownian::profile
