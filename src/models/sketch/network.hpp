// The drainage network: the steady state of the stream power law, on a jittered triangular mesh.
#pragma once

#include "core/math/grid.hpp"
#include "models/sketch/geology.hpp"

namespace brownian::sketch {

/// Each vector has an entry for every node. It covers the map and a margin, so that the map's edges are no watersheds.
struct Network {
  std::vector<vec2> places;
  std::vector<float> heights;
  std::vector<float> areas;
  std::vector<float> hardness;
  std::vector<int> receivers;
  std::vector<int> order;  ///< upstream first
};

Network solveNetwork(const Geology& geology);

}  // namespace brownian::sketch
