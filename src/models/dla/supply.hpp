#pragma once

#include "models/dla/plan.hpp"

namespace brownian::dla {

/// Of a flat cluster within `cluster`. It refers to the plan.
Supply supplyOf(const Plan& plan, const Box& cluster);

}  // namespace brownian::dla
