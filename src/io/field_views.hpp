// Fields computed on demand from another, which must outlive them.
#pragma once

#include <memory>

#include "core/palette.hpp"
#include "core/result.hpp"

namespace brownian {

std::unique_ptr<FieldSource> cropped(FieldSource& source, const Rect& window);

/// Bilinear, over the same ground.
std::unique_ptr<FieldSource> resampled(FieldSource& source, ivec2 size);

/// Degrees from the horizontal.
std::unique_ptr<FieldSource> slopeMap(FieldSource& source);

// These two hold red + 256 green + 65536 blue in each sample.

/// Red is east, green north and blue up, as OpenGL and Blender have it; `southGreen` is DirectX's and Unreal's way.
std::unique_ptr<FieldSource> normalMap(FieldSource& source, bool southGreen);
/// The palette over `range`.
std::unique_ptr<FieldSource> colourMap(FieldSource& source, const Palette& palette, dvec2 range);

/// Metres of rise per metre east and south, by central differences, or one-sided at the border.
dvec2 gradientAt(const Grid<float>& samples, const FieldLayout& layout, ivec2 p);

Grid<float> readWindow(FieldSource& source, const Rect& window);

}  // namespace brownian
