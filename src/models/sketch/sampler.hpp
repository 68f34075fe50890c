// The kernels of a sketch, as members of a class that holds what they read.
#pragma once

#include "models/globe.hpp"
#include "models/sketch/plan.hpp"

namespace brownian::sketch {

class Sampler {
 public:
  /// `detail` holds the finest level of diamond-square, from the point `corner`.
  Sampler(const Plan& plan, const Grid<float>& detail, ivec2 corner)
      : rules(plan.rules), plan_(plan), detail_(detail), corner_(corner) {}

  /// Makes the sample at a place, and stores it at p. `sand` is what meetCrest() has found there, and `rivers` are the
  /// indices of the segments near it.
  KERNEL void store(ivec2 place, ivec2 sand, std::span<const int> rivers, ivec2 p, GridView<float> samples,
                    const ChannelViews& maps) const {
    evaluate(place, sand, rivers, [&](const Corners& corners, const Riverside&, const Wetted& wetted, int sediment) {
      *samples.from(p).first = static_cast<float>(wetted.ground);
      if (maps.empty()) return;
      *maps.rivers.from(p).first = wetted.flow;
      *maps.sediment.from(p).first = static_cast<float>(sediment);
      *maps.water.from(p).first = static_cast<float>(wetted.depth);
      *maps.current.from(p).first = vec2(wetted.current) * (1.0F / Q14_ONE);
      if (maps.ice.first != nullptr) *maps.ice.from(p).first = static_cast<float>(depthBetween(corners, ICE_AT));
    });
  }

  /// The same for the tiles of a flight. `scales` are as waterTexelOf() takes them.
  KERNEL void store(ivec2 place, ivec2 sand, std::span<const int> rivers, ivec2 p, const TileViews& views,
                    vec3 scales) const {
    evaluate(place, sand, rivers, [&](const Corners&, const Riverside& near, const Wetted& wetted, int sediment) {
      *views.samples.from(p).first = static_cast<float>(wetted.ground);
      if (views.water.first != nullptr)
        *views.water.from(p).first = waterTexelOf(wetted, near, nearestRiver(near.nearest), scales);
      if (views.sediment.first != nullptr) *views.sediment.from(p).first = static_cast<float>(sediment);
    });
  }

 private:
  template <class Use>
  KERNEL void evaluate(ivec2 place, ivec2 sand, std::span<const int> rivers, Use use) const {
    const Corners corners = cornersAround(place);
    int ground = bedrockAt(place, corners), sediment = depthBetween(corners, SEDIMENT_AT);
    if (rules.repose != 0) {
      const int depth = depthOfSand(sand, placeInWind(rules, place), corners);
      ground += depth;
      sediment += depth;
    }
    Riverside near = noRiver();
    for (const int index : rivers)
      meetRiver(near, plan_.rivers.items[index], index, place >> rules.segmentShift, ground);
    use(corners, near, wettedAt(corners, near, nearestRiver(near.nearest), ground), sediment);
  }

  KERNEL const RiverSegment& nearestRiver(int index) const {
    static constexpr RiverSegment kNoRiver{};
    return index >= 0 ? plan_.rivers.items[index] : kNoRiver;
  }
  KERNEL ivec4 latticeAt(ivec2 p) const { return plan_.lattice[p]; }
  KERNEL int detailAt(ivec2 p) const { return static_cast<int>(detail_[p - corner_]); }
  KERNEL int strataAt(int entry) const { return plan_.strata[entry]; }

#define PURE const
#define STATELESS KERNEL static
#include "kernels/sketch_lattice.glsl"
// These need the one above.
#include "kernels/sketch_ground.glsl"
#include "kernels/sketch_water.glsl"
#undef PURE
#undef STATELESS

  SketchRules rules;  // NOLINT(readability-identifier-naming): the kernels' name for it
  const Plan& plan_;
  const Grid<float>& detail_;
  ivec2 corner_;
};

}  // namespace brownian::sketch
