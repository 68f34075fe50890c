#pragma once

#include "render/parts/canvas.hpp"
#include "render/view.hpp"

namespace brownian {

/// In the top left corner of the bound target.
void drawColourBar(Canvas& canvas, const Frame& frame, const ColourScale& scale);

}  // namespace brownian
