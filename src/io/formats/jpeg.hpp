#pragma once

#include "core/grid.hpp"
#include "core/palette.hpp"
#include "io/files.hpp"

namespace brownian {

/// With full colour resolution, and without alpha.
void writeJpeg(OutputFile& file, const Grid<Pixel>& picture);

}  // namespace brownian
