// On a machine with two GPUs, a window gets the one that drives the screen, which in a laptop is the slow one. Linux's
// drivers take requests for the other from the environment; Windows reads symbols that cli/main.cpp exports.
#pragma once

#include <map>

#include "core/text/text.hpp"

namespace brownian::gl {

/// The variables that ask for the fastest of the GPUs in `folder`, which is laid out as /sys/class/drm. There are none
/// unless one GPU stands out, or if the user has set any such variable.
std::map<std::string, std::string> requestForFastGpu(const Path& folder);

}  // namespace brownian::gl
