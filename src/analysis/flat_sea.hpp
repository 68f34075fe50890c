// Elevation data has the sea's surface where its bed should be.
#pragma once

#include <optional>

#include "core/result.hpp"

namespace brownian {

/// The sample of a dead flat plain that covers at least a hundredth of the map, with land above it and next to none
/// below. The lowest of a map's many terraces is not one.
std::optional<float> findFlatSea(FieldSource& source);

/// Metres to the nearest sample above `sea`, over the whole map but at most 1024 a side.
Grid<float> distancesToLand(const HeightField& field, float sea);

}  // namespace brownian
