// Separates a figure from its background, in a drawing or in a noisy, unevenly lit photograph.
#pragma once

#include <optional>

#include "core/math/grid.hpp"

namespace brownian {

enum class FigureTone { Dark, Light };

struct Segmentation {
  Grid<int> figure;  ///< 1 or 0
  FigureTone tone = FigureTone::Dark;
  /// Whether the figure has sharp edges and an even background, as no height field has.
  bool distinct = false;
};

/// `shades` run from 0 to 1. Without a `tone`, the figure is what differs from the margin, or else the rarer tone.
Segmentation segment(Grid<float> shades, std::optional<FigureTone> tone);

}  // namespace brownian
