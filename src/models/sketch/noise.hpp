// Noise, and smooth functions whose results are the same on every machine.
#pragma once

#include "models/terrain/continents/noise.hpp"

namespace brownian::sketch {

/// One random stream, as gradient noise over the plane or as independent numbers.
class Noise {
 public:
  Noise(std::uint64_t seed, uint stream) : key_(streamKey(seed, stream)) {}

  /// Mostly within +-1, with features 1 wide. Each octave has half the size and half the amplitude of the one before.
  float at(vec2 place, int octaves = 1) const {
    constexpr dvec2 kShift{17.31, 5.77};  // so that the octaves' zeros do not coincide
    dvec2 p = dvec2(place) + kShift;
    float sum = 0;
    for (int octave = 0; octave < octaves; ++octave, p = dvec2(p.y, -p.x) * 2.0 + kShift)
      sum += continents::noiseAt(key_, p) / static_cast<float>(1 << octave);
    return sum;
  }
  /// Two independent values.
  vec2 vectorAt(vec2 place, int octaves = 1) const { return {at(place, octaves), at(place + 1000.5F, octaves)}; }

  uint bits(ivec2 item) const { return continents::drawAt(key_, item); }
  /// Two independent numbers from 0 to 1.
  vec2 uniform(ivec2 item) const { return vec2(lowHalf(bits(item)), highHalf(bits(item))) / float{Q16_ONE}; }

 private:
  uvec2 key_;
};

/// Within 8% of e^x for x from -2 to 2, and always rising.
inline float roughExp(float x) {
  const float root = x / 4 + sqrt(1 + x * x / 16);
  return root * root * root * root;
}

/// max(x, 0), with the corner rounded from -width to width.
inline float softPositive(float x, float width) {
  return x >= width ? x : (x <= -width ? 0 : (x + width) * (x + width) / (4 * width));
}

inline float fourthRoot(float x) { return sqrt(sqrt(x)); }
inline vec2 perpendicular(vec2 v) { return {-v.y, v.x}; }

}  // namespace brownian::sketch
