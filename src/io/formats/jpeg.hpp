#pragma once

#include "core/grid.hpp"
#include "core/palette.hpp"

namespace brownian {

/// With full colour resolution, and without alpha.
std::string encodeJpeg(const Grid<Pixel>& picture);

}  // namespace brownian
