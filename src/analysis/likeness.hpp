// How far apart two pictures are, by a measure that ignores what drivers may differ in: which pixels an edge covers,
// dithering, and the last bits of filters and roots.
#pragma once

#include "core/look/palette.hpp"
#include "core/math/grid.hpp"

namespace brownian {

struct Unlikeness {
  /// In steps of 0 to 255. docs/building.md has what other drivers and real faults measure.
  static constexpr double kMeanAllowed = 0.5;
  static constexpr double kWorstAllowed = 10;

  double mean = 0;    ///< over all patches: a change of tone or colour
  double worst = 0;   ///< of any one patch: a small thing that has gone
  Grid<Pixel> image;  ///< red where the pictures differ, over a dimmed copy of the first

  bool visible() const { return mean > kMeanAllowed || worst > kWorstAllowed; }
};

/// Compares the mean colours of the patch of 7 x 7 pixels around each pixel, by their largest channel.
Unlikeness unlikenessOf(const Grid<Pixel>& a, const Grid<Pixel>& b);

/// Both pictures and their difference, side by side.
Grid<Pixel> evidenceOf(const Grid<Pixel>& a, const Grid<Pixel>& b);

}  // namespace brownian
