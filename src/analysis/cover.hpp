// What covers the ground, sample by sample and without OpenGL, by the rules that the landscape is drawn with.
#pragma once

#include "core/look.hpp"
#include "core/result.hpp"

namespace brownian::cover {

using glm::clamp, glm::cos, glm::dot, glm::fract, glm::length, glm::max, glm::min, glm::sin, glm::smoothstep;

#include "kernels/cover.glsl"

/// `range` holds the heights of the lowest ground and of the peaks, in metres and without exaggeration.
Climate climateOf(const Look& look, dvec2 range);

struct Land {
  FieldSource& heights;
  FieldSource* sediment = nullptr;  ///< after erosion
  dvec2 range{0, 1};                ///< of the values, or their usual range if the field is endless
  /// For a window on an endless field: where it lies. `heights` is then read beyond its edges too.
  std::optional<ivec2> origin;
};

/// For a window of the field. Windows agree where they overlap.
Grid<Cover> coverOf(const Land& land, const Look& look, const Rect& window);

}  // namespace brownian::cover
