#pragma once

#include "core/results/result.hpp"

namespace brownian {

enum class Guessing {
  Cautious,  ///< heights, unless the file cannot be read as those
  Likeliest,
  Measuring  ///< the same, but a picture in colour is never taken for heights
};

/// What a file holds: a series (Curve), a picture of a figure (Lattice), points (ParticleSet) or heights. One that
/// cannot be read gives the kind whose reader best says why.
Kind guessKind(const Path& path, Guessing guessing);

}  // namespace brownian
