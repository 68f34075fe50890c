// Turns lines in metres into the segments of the kernels.
#pragma once

#include "models/sketch/dunes.hpp"
#include "models/sketch/plan.hpp"

namespace brownian::sketch {

/// Half the width of a river, and the width of its banks. It is at least so wide that its samples touch side by side.
struct RiverWidths {
  RiverWidths(float area, float sampleSpacing, float cell) {
    constexpr float kLeastHalfWidth = 0.72F, kLeastBank = 1.1F;  // in samples
    half = std::max(channelHalfWidth(area), kLeastHalfWidth * sampleSpacing);
    bank = std::max({half, kLeastBank * sampleSpacing, cell / 2});
  }
  float half, bank;
};

/// From metres at natural size to the integers of the kernels.
class Units {
 public:
  /// Chooses the finest unit in which `longest` fits a segment.
  Units(float cell, float longest, float unitsPerMetre) : perCell_(PLACE_CELL / cell), perHeight_(unitsPerMetre) {
    while (std::ldexp(longest * perCell_, -shift) >= LONGEST_RANGE - 2) ++shift;
    perLength_ = std::ldexp(perCell_, -shift);
  }
  int length(float metres) const { return nearest(metres * perLength_); }
  int height(float metres) const { return nearest(metres * perHeight_); }
  int slope(float tangent) const { return nearest(tangent * perHeight_ / perLength_ * Q15_ONE); }
  /// x and y are the place, and z the height.
  Segment segment(vec3 from, vec3 to, int range) const {
    const ivec2 start(length(from.x), length(from.y)), end(length(to.x), length(to.y));
    const dvec2 line = start == end ? dvec2(1, 0) : dvec2(end - start),
                direction = glm::normalize(line) * double{Q14_ONE};
    return {start,
            {nearest(direction.x), nearest(direction.y)},
            nearest(glm::length(line)),
            range,
            height(from.z),
            height(to.z) - height(from.z)};
  }
  /// `area` is what it drains, as logFlow() takes it.
  RiverSegment river(vec3 from, vec3 to, const RiverWidths& widths, float depth, int kind, int area) const {
    constexpr float kBankSlope = 0.2F, kSteepestBank = 4;
    // The banks are as steep as the river falls, or each segment would undercut the one before.
    const float gradient = (from.z - to.z) / std::max(glm::distance(vec2(from), vec2(to)), 1.0F);
    const int half = length(widths.half), bank = length(widths.bank);
    return {.line = segment(from, to, half + bank),
            .halfWidth = half,
            .bankWidth = bank,
            .bankSlope = slope(std::min(kBankSlope + gradient, kSteepestBank)),
            .depth = height(depth),
            .kind = kind,
            .area = area};
  }
  /// The ends lie along the wind and across it, and `windwardRatio` is as DuneField has it.
  Crest crest(vec3 a, vec3 b, float range, float windwardRatio) const {
    static constexpr float kMostLean = 0.85F;
    const auto leanOf = [](vec3 from, vec3 to) {
      const float sine = std::clamp(
          (to.z - from.z) / (kSandRepose * std::max(glm::distance(vec2(from), vec2(to)), 1.0F)), -kMostLean, kMostLean);
      return nearest(Q15_ONE * sine / sqrt(1 - sine * sine));
    };
    const vec3 squeeze(windwardRatio, 1, 1);
    return {.lee = segment(a, b, length(range)),
            .windward = segment(a * squeeze, b * squeeze, length(range)),
            .leeLean = leanOf(a, b),
            .windwardLean = leanOf(a * squeeze, b * squeeze)};
  }
  /// The places within `range` of a box, with a little to spare for rounding.
  Rect bounds(vec2 a, vec2 b, float range) const {
    const Rect box{(glm::min(a, b) - range) * perCell_, (glm::max(a, b) + range) * perCell_};
    return box.grown(kSpare << shift, kSpare << shift);
  }

  int shift = 0;

 private:
  static constexpr int kSpare = 32;
  float perCell_, perHeight_, perLength_;
};

}  // namespace brownian::sketch
