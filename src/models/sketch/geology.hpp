// What the solver is given: the rock, its uplift, where water enters and leaves, and what the user has drawn.
#pragma once

#include "models/sketch/guide_maps.hpp"
#include "models/sketch/landform_map.hpp"

namespace brownian::sketch {

/// Places are metres east and south of the map's corner, at natural size.
class Geology {
 public:
  /// The width of the land that is solved around the map, so that the map's edges are no watersheds.
  static constexpr float kMargin = 7000;

  Geology(std::uint64_t ofSeed, const Rules& ofLandform, float ofSide, Drawing ofFeatures = {});

  /// About 1. Hard rock stands steeper, and rivers avoid it.
  float hardnessAt(vec2 place) const { return valueAt(hardness_, place); }
  /// About 1. It multiplies the gradients of streams.
  float upliftAt(vec2 place) const { return valueAt(uplift_, place); }
  /// Another factor of those gradients. It grows away from the trunk river, so that the low ground lies along the
  /// river.
  float flankGainAt(vec2 place) const;
  /// From 1 in a sedimentary basin, where the land is low and smooth, to 0 in the uplands.
  float basinAt(vec2 place) const { return valueAt(basins_, place); }
  /// About 1. It multiplies the area that a stream needs to cut a valley, so it is the inverse of drainage density.
  float valleySpacingAt(vec2 place) const { return valueAt(valleySpacing_, place); }
  /// The tilt of the rock's beds, across the strike. A wall that rises along this vector is steeper by its length, as a
  /// fraction of the wall's slope, and one that rises against it is gentler.
  vec2 dipAt(vec2 place) const { return perpendicular(strike) * valueAt(dip_, place); }
  /// From 1 on the course that the trunk river should take to 0 away from it.
  float trunkWeightAt(vec2 place) const;
  /// Whether water may leave at this place on the border of the solved land, which has no coast.
  bool isOutlet(vec2 place) const;
  bool hasCoast() const { return !drawing.coasts.empty(); }
  Noise noise(uint stream) const { return {seed, stream}; }

  std::uint64_t seed;
  float side;  ///< of the square that holds the map
  Drawing drawing;
  GuideMaps guides;  ///< coarse, and with the margin
  LandformMap landforms;
  Rules rules;    ///< of the map's own landform. Those that regions and mountains change come from `landforms`
  vec2 strike;    ///< the direction of the folds
  vec2 downhill;  ///< and of the regional slope

 private:
  vec2 placeOf(ivec2 p) const { return vec2(p) * cell_ - kMargin; }
  float valueAt(const Grid<float>& grid, vec2 place) const {
    return interpolate((place + kMargin) / cell_, [&](ivec2 p) { return grid.clamped(p); });
  }
  /// Tabulates a noise, subtracts its mean over the map, and applies `shape`. A small map would otherwise often lie all
  /// in soft rock or in a basin, and have none of the landform's heights.
  template <class NoiseAt, class Shape>
  Grid<float> fieldOf(NoiseAt noiseAt, Shape shape) const;
  void layFolds();
  /// The trunk river's course is a straight line through warped land.
  void routeTrunk();
  void layUplift();
  /// Mountains rise out of any basin, and sites and roads lie in one.
  void moveBasins();

  float cell_;  ///< of the grids
  ivec2 size_;
  Grid<float> hardness_, uplift_, basins_, valleySpacing_, dip_;
  Grid<float> offTrunk_;  ///< about the signed distance from the trunk river's course
};

}  // namespace brownian::sketch
