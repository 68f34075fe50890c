#pragma once

#include "core/error.hpp"
#include "core/system/platform.hpp"

namespace brownian {

/// Throws MachineError unless `bytes` more fit in memory. Linux grants larger allocations than it can back, and kills
/// the process when they are used. `what` starts the message, and `remedy` ends it.
inline void checkMemory(double bytes, std::string_view what, std::string_view remedy) {
  constexpr double kAlwaysFits = 1e8;  // spares small work the query
  if (bytes < kAlwaysFits) return;
  if (const double available = platform::availableMemory(); bytes > available) {
    throw MachineError("{} would run out of memory: it needs about {:.1f} GB, and {:.1f} GB are available; {}.", what,
                       bytes / 1e9, available / 1e9, remedy);
  }
}

}  // namespace brownian
