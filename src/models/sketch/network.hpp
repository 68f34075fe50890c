// The drainage network: the steady state of the stream power law, on a jittered triangular mesh.
#pragma once

#include "models/sketch/drawn_flow.hpp"

namespace brownian::sketch {

Network solveNetwork(const Geology& geology);

}  // namespace brownian::sketch
