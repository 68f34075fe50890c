#pragma once

#include "models/dla/container.hpp"

namespace brownian::dla {

/// Those of the model's parameters that describe its seeds.
ParameterTable seedParameters();

/// Sets the plan's seeds, and the source of walkers that goes with them. `container` may be null. Throws InputError.
void placeSeeds(Plan& plan, const Options& options, const std::vector<Stroke>& strokes, const Container* container);

}  // namespace brownian::dla
