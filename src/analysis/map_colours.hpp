// How a palette colours heights.
#pragma once

#include "core/look/look.hpp"
#include "core/results/result.hpp"

namespace brownian::map_colours {

using glm::max, glm::mix, glm::smoothstep;
#include "kernels/map_colours.glsl"

/// Returns the height of the shore and its position in the palette, for palettePosition(). The shore is at sea level,
/// or without a sea at height 0. `palette` is the look's; `lowest`, `seaLevel` and the returned height share one unit.
inline vec2 hingeOf(const Look& look, const Palette& palette, const FieldLayout& layout, double lowest,
                    std::optional<double> seaLevel) {
  constexpr float kFirstGreen = 0.28F;  // of the built-in palette, which paints no sea where the scene has none
  if (!palette.hinge || layout.unitRange) return {lowest, 0};
  if (!seaLevel && look.palette == "terrain") return {lowest, kFirstGreen};
  return {seaLevel.value_or(0), *palette.hinge};
}

/// The same for heights that run from 0 to 1 over `range`, as a cover::Site's do.
inline vec2 relativeHingeOf(const Look& look, const Palette& palette, const FieldLayout& layout, dvec2 range,
                            std::optional<double> seaLevel) {
  const vec2 hinge = hingeOf(look, palette, layout, range.x, seaLevel);
  return {(hinge.x - static_cast<float>(range.x)) / (range.y - range.x), hinge.y};
}

}  // namespace brownian::map_colours
