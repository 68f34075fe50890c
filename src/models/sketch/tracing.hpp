// Turns a map that was painted elsewhere into features.
#pragma once

#include "models/features/feature.hpp"
#include "models/sketch/options.hpp"

namespace brownian::sketch {

struct Tracing {
  std::vector<Feature> features;
  Grid<float> blockout;  ///< in metres above the sea, stretched over the map; empty unless the picture is grey heights
  Notes notes;           ///< what was understood
};

/// Of the options' guide, and blank without one. The last few are cached. Throws InputError.
std::shared_ptr<const Tracing> tracingOf(const Options& options);

const std::vector<std::string>& guideExtensions();

}  // namespace brownian::sketch
