// Sets a model of fractional Brownian motion beside the theory, over ensembles of seeds. The scenes' models must be
// Fractional.
#pragma once

#include "analysis/plots/plot.hpp"
#include "scene/scene.hpp"

namespace brownian {

/// Why the mean estimate is not the exponent that was asked for.
struct HurstBias {
  double asked = 0;
  int runs = 0;
  Average estimator;  ///< the mean estimate on exact paths of this length, less `asked`
  Average model;      ///< the mean estimate on the scene's own paths, less that on exact ones

  std::string inWords() const;
};
/// Over as many seeds as a fraction of a second allows. Empty for curves too long or too short for that.
std::optional<HurstBias> hurstBiasOf(const Scene& scene);

struct LabelledScene {
  std::string label;
  Scene scene;
};
/// The scene, and then each curve of its --overlay. Throws InputError.
std::vector<LabelledScene> overlaidScenes(const Scene& scene);

/// The variance of a rise against its place, and the correlation of steps against their distance.
std::vector<Plot> incrementPlots(const std::vector<LabelledScene>& scenes);

}  // namespace brownian
