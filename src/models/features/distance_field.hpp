// The samples near a line, in square tiles, so that work on them is in proportion to their number.
#pragma once

#include "models/features/polyline.hpp"

namespace brownian {

class DistanceField {
 public:
  /// Of the samples of `bounds` within `range` metres of a line, or of an outline and all that it encloses.
  DistanceField(Polyline points, bool isOutline, double range, dvec2 spacing, const Rect& bounds);

  const std::vector<Rect>& tiles() const { return tiles_; }
  /// From each sample of a tile to the line, and at most the range. It is negative inside an outline.
  Grid<float> distancesIn(int tile) const;
  /// Calls `visit(sample, distance)` on all threads, for each sample whose distance is less than the range.
  void forEachSample(const std::function<void(ivec2, float)>& visit) const;

  /// Calls `visit(sample, segment, nearest)` for each segment that passes within `rangeOf(segment)` of a sample of the
  /// tile. Segment i runs from point i to the next.
  template <class RangeOf, class Visit>
  void forSegmentsNear(int tile, RangeOf rangeOf, Visit visit) const {
    for (const int segment : segments_[tile]) {
      const dvec2 a = points_[segment], b = points_[segment + 1];
      const double range = rangeOf(segment);
      forEach(samplesAround(a, b, range, tiles_[tile]), [&](ivec2 p) {
        const NearestPoint near(dvec2(p) * spacing_, a, b);
        if (near.distance < range) visit(p, segment, near);
      });
    }
  }

 private:
  Rect samplesAround(dvec2 a, dvec2 b, double range, const Rect& within) const {
    const auto inside = [&](dvec2 p) { return glm::clamp(p, dvec2(within.low), dvec2(within.high)); };
    return {inside(glm::ceil((glm::min(a, b) - range) / spacing_)),
            inside(glm::floor((glm::max(a, b) + range) / spacing_) + 1.0)};
  }

  Polyline points_;
  double range_;
  dvec2 spacing_;
  std::vector<Rect> tiles_;
  std::vector<std::vector<int>> segments_;  ///< that pass near each tile
  std::vector<std::vector<ivec3>> runs_;    ///< of the samples of each tile that the outline encloses: y, from and to
};

}  // namespace brownian
