// All that a backend needs to make the samples of a sketch, in integers.
#pragma once

#include "models/sketch/options.hpp"
#include "models/terrain/plan.hpp"

namespace brownian::sketch {

#include "kernels/flow.glsl"
#include "kernels/sketch_rules.glsl"
#include "kernels/sketch_segments.glsl"

/// The channel `rivers` counts the area drained in squares of this many metres, at natural size.
constexpr float kFlowCell = 80;

template <class Item>
struct Segments {
  std::vector<Item> items;
  std::vector<Rect> bounds;  ///< of the places that each can change
};

struct Plan {
  SketchRules rules{};
  Grid<ivec4> lattice;   ///< with its apron
  terrain::Plan detail;  ///< diamond-square from the lattice's heights
  std::vector<int> strata;
  Segments<RiverSegment> rivers;
  Segments<Crest> crests;
  Notes notes;

  /// The points of the finest level of diamond-square that a window of samples reads.
  Rect detailUnder(const Rect& window) const {
    const auto pointOf = [&](ivec2 p) { return detailPlace(rules, placeOfSample(rules, p)) >> PLACE_BITS; };
    return Rect{pointOf(window.low), pointOf(window.high - 1)}.grown(1, 3);
  }
};

/// The `reference` and `cpu` versions. Each fills `samples` with a window, and `maps` unless they are empty.
void readReference(const Plan& plan, const Rect& window, GridView<float> samples, const ChannelViews& maps);
void readCpu(const Plan& plan, const Rect& window, GridView<float> samples, const ChannelViews& maps);

}  // namespace brownian::sketch
