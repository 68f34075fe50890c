// Turns streams and dune crests into the segments of kernels/sketch_segments.glsl.
#pragma once

#include "models/sketch/plan.hpp"
#include "models/sketch/solver.hpp"

namespace brownian::sketch {

/// Sets the plan's rivers and crests, and the rules that go with them. `sampleSpacing` is in metres at natural size.
void addSegments(Plan& plan, const Solution& land, float sampleSpacing, float unitsPerMetre);

}  // namespace brownian::sketch
