// The stages below 0 are too large to solve a province at a time, so they are solved in square districts. The streams
// of stage 0 are held fixed, and the land between them is solved again. Those streams separate each hillside from the
// next, so a district with a margin around it meets its neighbours, and rivers do not depend on districts at all.
#pragma once

#include <memory>

#include "models/terrain/continents/province.hpp"

namespace brownian::continents {

// In cells of stage 0.
constexpr int kDistrictSide = 48;
constexpr int kDistrictMargin = 6;
/// Neighbours overlap by this much to either side of their border, and fade into each other there.
constexpr int kDistrictOverlap = 2;

/// A district's cells at a stage, with the overlap.
Rect cellsOfDistrict(ivec2 index, int stage);
/// The cells of stage 0 that it depends on.
Rect surroundingsOf(ivec2 index);

/// The heights of cellsOfDistrict(). `provinces` are stage 0 of all with land in its surroundings.
Grid<int> districtOf(std::uint64_t seed, ivec2 index, int stage,
                     const std::vector<std::shared_ptr<const Province>>& provinces);

}  // namespace brownian::continents
