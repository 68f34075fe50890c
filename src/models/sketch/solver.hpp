// The host's part of a sketch: everything down to the scale of its streams. It is in floats, of which only operations
// that IEEE 754 rounds exactly are used, and it does not depend on the number of samples.
#pragma once

#include <atomic>

#include "models/sketch/dunes.hpp"
#include "models/sketch/strata.hpp"

namespace brownian::sketch {

/// At natural size. The heights of the surface and the streams have still to go through the strata.
struct Solution {
  Surface surface;
  Streams streams;
  Strata strata;
  DuneField dunes;
  Notes notes;
};

/// Throws Interrupted soon after `abandoned` is set.
Solution solve(const Geology& geology, const Options& options, const std::atomic<bool>& abandoned);

}  // namespace brownian::sketch
