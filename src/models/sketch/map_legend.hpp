// What the colours of a painted map stand for, by the conventions of such maps.
#pragma once

#include "core/math/grid.hpp"

namespace brownian::sketch {

enum class Legend : std::uint8_t { Ink, Water, Plain, Forest, Desert, Badlands, Mountain, Snow, Built };

/// Of one colour in sRGB, with its alpha. Clear is water, and black is ink.
Legend legendOf(vec4 colour);

/// Of each pixel. Lettering and outlines take the meaning of what lies beside them, and the colour of the paper is
/// plain land.
Grid<Legend> readLegends(const Grid<vec4>& picture);

}  // namespace brownian::sketch
