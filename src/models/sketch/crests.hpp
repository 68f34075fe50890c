// Reshapes the high ground, where the walls of the valleys meet.
#pragma once

#include "models/sketch/surface.hpp"

namespace brownian::sketch {

/// Soil creep: diffusion, which only ever lowers the ground here, so that it fills no valley.
void roundCrests(Surface& surface, const Geology& geology);

/// Frost shatters high crests into knife edges and towers. This is an unsharp mask that only ever raises the ground.
void sharpenCrests(Surface& surface, const Geology& geology);

/// Bends the land above the landform's plateau, if it has one, into gentle uplands.
void flattenPlateau(Surface& surface, const Geology& geology, Landform landform);

}  // namespace brownian::sketch
