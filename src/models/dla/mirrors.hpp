// Symmetric clusters. A backend grows one wedge, and its images are made on the host.
#pragma once

#include "models/dla/growth.hpp"

namespace brownian::dla {

/// Throws InputError if the plan cannot be mirrored.
void checkMirrors(const Plan& plan);

/// Each particle is followed by its images. Those come all at once, so the count may pass a limit, and ends short of
/// the plan's by less than one set of them. Without `wait`, it takes the particles as they come from the GPU.
std::unique_ptr<Grower> startMirrored(const Plan& plan, const StartGrower& start, bool wait);

}  // namespace brownian::dla
