// Elevation data has the sea's surface where its bed should be.
#pragma once

#include <optional>

#include "core/results/result.hpp"

namespace brownian {

/// The sample of a dead flat plain that covers at least a hundredth of the map, with land above it and next to none
/// below. The lowest of a map's many terraces is not one.
std::optional<float> findFlatSea(FieldSource& source);

/// The bed that is drawn under such a sea goes down to this fraction of the relief.
constexpr double kFlatSeaDepth = 0.04;
/// How much of that it has, over the whole map but at most 1024 a side.
Grid<float> bedUnder(const HeightField& field, float sea);
/// The most that it has in a cell on the shore.
double bedAtShore(const FieldLayout& layout);

}  // namespace brownian
