#pragma once

#include "models/sketch/plan.hpp"

namespace brownian::sketch {

/// Solves the land, and turns it into integers.
Plan makePlan(const Settings& settings);

}  // namespace brownian::sketch
