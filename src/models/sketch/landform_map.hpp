// Which landform's rules hold where. Regions bring other landforms, and drawn mountains are alpine or volcanic.
#pragma once

#include "models/sketch/guide_maps.hpp"

namespace brownian::sketch {

class LandformMap {
 public:
  /// The landforms, and then volcanoes.
  static constexpr int kCount = kLandformCount + 1;

  /// The landforms at one place.
  struct Blend {
    /// The weighted mean of a rule.
    float operator()(float Rules::*rule) const {
      if (map->weights_.empty()) return map->own().*rule;
      float sum = 0;
      for (int i = 0; i < kCount; ++i) sum += weights[i] * (map->rules_[i].*rule);
      return sum;
    }
    float weightOf(Landform landform) const { return weights[static_cast<int>(landform)]; }

    const LandformMap* map;
    std::array<float, kCount> weights;
  };

  LandformMap(const Rules& own, const Drawing& drawing, const GuideMaps& guides, std::uint64_t seed);

  Blend at(vec2 place) const;
  bool has(Landform landform) const { return isUsed_[static_cast<int>(landform)]; }
  /// The largest value of a rule anywhere.
  float most(float Rules::*rule) const;
  /// All landforms share the base level of the map's own, which is the sea if it has a coast.
  const Rules& of(Landform landform) const { return rules_[static_cast<int>(landform)]; }
  const Rules& own() const { return of(own_); }

 private:
  using Weights = std::array<float, kCount>;

  Landform own_;
  std::array<Rules, kCount> rules_;
  std::array<bool, kCount> isUsed_{};
  float cell_ = 1;
  Grid<Weights> weights_;  ///< over the map; empty if the own landform is the only one
};

}  // namespace brownian::sketch
