#pragma once

#include "models/dla/growth.hpp"
#include "models/gpu.hpp"

namespace brownian::dla {

std::unique_ptr<Grower> startGpu(const Plan& plan, gl::Device& device, const Tuning& tuning);

}  // namespace brownian::dla
