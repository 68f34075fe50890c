#pragma once

#include "models/capabilities.hpp"

namespace brownian {

/// The same run, with a note once its growth has become too slow to end soon. It grows on all the same, since a result
/// must not depend on the clock.
std::unique_ptr<Run> warningWhenSlow(std::unique_ptr<Run> run, const Growth& growth, const Settings& settings);

}  // namespace brownian
