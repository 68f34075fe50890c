#pragma once

#include "models/dla/plan.hpp"

namespace brownian::dla {

/// Reads the scene's shapes, and lays out its seeds and container. Throws InputError.
Plan makePlan(const Settings& settings);

}  // namespace brownian::dla
