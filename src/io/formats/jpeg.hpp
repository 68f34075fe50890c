#pragma once

#include "core/look/palette.hpp"
#include "core/math/grid.hpp"

namespace brownian {

/// With full colour resolution, and without alpha.
std::string encodeJpeg(const Grid<Pixel>& picture);

}  // namespace brownian
