// What the solver is given: the rock, its uplift, and where water enters and leaves.
#pragma once

#include "models/sketch/landforms.hpp"
#include "models/sketch/noise.hpp"

namespace brownian::sketch {

/// Places are metres east and south of the map's corner, at natural size.
class Geology {
 public:
  Geology(std::uint64_t ofSeed, const Rules& ofLandform, float ofSide);

  /// About 1. Hard rock stands steeper, and rivers avoid it.
  float hardnessAt(vec2 place) const;
  /// About 1. It multiplies the gradients of streams.
  float upliftAt(vec2 place) const;
  /// From 1 on the course that the trunk river should take to 0 away from it.
  float trunkWeightAt(vec2 place) const;
  /// Whether water may leave at this place on the border of the solved land.
  bool isOutlet(vec2 place) const;
  Noise noise(uint stream) const { return {seed, stream}; }

  std::uint64_t seed;
  Rules rules;
  float side;     ///< of the square that holds the map
  vec2 strike;    ///< the direction of the folds
  vec2 downhill;  ///< and of the regional slope

 private:
  float hardnessNoise(vec2 place) const;
  float upliftNoise(vec2 place) const;

  vec2 means_{0};  ///< of those two over the map
  Noise hardness_, folding_, uplift_, trunk_;
};

}  // namespace brownian::sketch
