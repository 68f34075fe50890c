// The ground of a window of one of the finest levels, from the streams in it.
#pragma once

#include "models/planet/geography.hpp"
#include "models/planet/lattices.hpp"

namespace brownian::planet {

/// Its grids count from the window's corner, and so do its offsets, which are in the chart's metres.
struct Valleys {
  int level;
  Rect window;
  float spacing;
  Grid<Locale> locales;
  Grid<float> heights;
  Grid<float> toStream;  ///< the distance to the nearest, where that is within its valley's curved floor
  Grid<float> toRiver;   ///< the same for those with water
  Grid<float> sediment;  ///< its depth, which the heights include

  dvec2 placeOf(ivec2 p) const { return dvec2(window.low + p) * double{spacing}; }
  vec2 offsetOf(dvec2 place) const { return place - placeOf({0, 0}); }
  float linearAt(const Grid<float>& map, vec2 offset) const {
    return interpolate(offset / spacing, [&](ivec2 p) { return map.clamped(p); });
  }
  float slopeAt(ivec2 p) const {
    const auto across = [&](ivec2 step) { return heights.clamped(p + step) - heights.clamped(p - step); };
    return glm::length(vec2(across({1, 0}), across({0, 1}))) / (2 * spacing);
  }

  /// A map of `at(point)`, which must vary so slowly that the points of kStreamLevel are enough.
  template <class At>
  auto slowMap(At at) const {
    const int stride = 1 << (kStreamLevel - level);
    const ivec2 last = heights.size() - 1;
    const auto coarse = tabulate(last / stride + 2, [&](ivec2 p) { return at(glm::min(p * stride, last)); });
    return tabulate(heights.size(), [&](ivec2 p) {
      return interpolate(vec2(p) / static_cast<float>(stride), [&](ivec2 q) { return coarse[q]; });
    });
  }

  /// Calls `visit(point, fraction, distance)` for the points within `range` of the line between two offsets. The
  /// fraction says how far along the line the nearest place lies.
  template <class Visit>
  void forPointsNear(vec2 a, vec2 b, float range, Visit visit) const {
    const Rect box{glm::ceil((glm::min(a, b) - range) / spacing),
                   glm::floor((glm::max(a, b) + range) / spacing) + 1.0F};
    const vec2 line = b - a, perLength = line / std::max(glm::dot(line, line), 1e-6F);
    forEach(box.within(heights.rect()), [&](ivec2 p) {
      const vec2 offset = vec2(p) * spacing - a;
      const float fraction = std::clamp(glm::dot(offset, perLength), 0.0F, 1.0F);
      const vec2 aside = offset - fraction * line;
      if (glm::dot(aside, aside) < range * range) visit(p, fraction, glm::length(aside));
    });
  }
};

}  // namespace brownian::planet
