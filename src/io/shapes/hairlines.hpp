// Drawings for laser cutters have strokes far thinner than a pixel, which are rasterised faintly or not at all.
#pragma once

#include <functional>

#include "io/formats/pictures/image.hpp"

namespace brownian {

/// Draws such strokes opaque into `picture`, and returns whether there were any. `probe` is the same drawing with every
/// stroke just wide enough to be rasterised. `fills` gives it without strokes, so that slivers between the edges of
/// fills are not taken for hairlines. All have four channels of 8 bits.
bool strengthenHairlines(Image& picture, const Image& probe, const std::function<Image()>& fills = {});

}  // namespace brownian
