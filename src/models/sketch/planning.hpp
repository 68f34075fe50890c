#pragma once

#include <atomic>

#include "models/sketch/plan.hpp"

namespace brownian::sketch {

/// Solves the land, and turns it into integers. Throws Interrupted soon after `abandoned` is set.
Plan makePlan(const Settings& settings, const std::atomic<bool>& abandoned);

}  // namespace brownian::sketch
