// How far apart two pictures are, by a measure that ignores what drivers may differ in: which pixels an edge covers,
// dithering, and the last bits of filters and roots.
#pragma once

#include "core/grid.hpp"
#include "core/palette.hpp"

namespace brownian::test {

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
inline Unlikeness unlikenessOf(const Grid<Pixel>& a, const Grid<Pixel>& b) {
  constexpr int kReach = 3;
  Unlikeness found{.image = Grid<Pixel>(a.size())};
  forEach(a.rect(), [&](ivec2 centre) {
    const Rect patch = Rect{centre, centre}.grown(kReach, kReach + 1).within(a.rect());
    vec3 sum(0);
    forEach(patch, [&](ivec2 p) { sum += vec3(a[p]) - vec3(b[p]); });
    const vec3 gap = glm::abs(sum) / static_cast<float>(patch.area());
    const double apart = std::max({gap.r, gap.g, gap.b});
    found.mean += apart / static_cast<double>(a.rect().area());
    found.worst = std::max(found.worst, apart);
    found.image[centre] = toPixel(vec3(a[centre].g / 1024.0F) + vec3(apart / Unlikeness::kWorstAllowed, 0, 0));
  });
  return found;
}

}  // namespace brownian::test
