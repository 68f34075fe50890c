#pragma once

#include "core/results/result.hpp"
#include "io/import/heights.hpp"

namespace brownian {

/// The spacing of a map whose voids are filled, and the metres that its values stand for. Where neither the file nor
/// the user says, it picks proportions that look like hills.
FieldLayout layoutOf(const Heights& heights, const ImportOptions& options, Notes& notes);

}  // namespace brownian
