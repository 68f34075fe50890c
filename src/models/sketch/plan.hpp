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

  /// The points of the finest level of diamond-square that a window of samples reads.
  Rect detailUnder(const Rect& window) const;
};

Plan makePlan(const Options& options, std::uint64_t seed, std::optional<int> displacedLevels);

/// What every backend's source has in common. It solves the land when the first window is read, since many callers only
/// ask for its layout.
template <class Source>
class SketchSource : public Source {
 public:
  template <class... Arguments>
  explicit SketchSource(const Settings& settings, Arguments&... arguments)
      : Source(arguments...), settings_(settings), layout_(layoutOf(settings.as<Options>())) {}
  const FieldLayout& layout() const override { return layout_; }
  bool drains() const override { return true; }
  bool hasIce() const override { return settings_.as<Options>().hasIce(); }

 protected:
  const Plan& plan() {
    return plan_ ? *plan_
                 : plan_.emplace(
                       makePlan(settings_.as<Options>(), seedOf(settings_), settings_.as<Subdivision>().levels));
  }

 private:
  Settings settings_;
  FieldLayout layout_;
  std::optional<Plan> plan_;
};

/// The `reference` and `cpu` versions. Each fills `samples` with a window, and `maps` unless they are empty.
void readReference(const Plan& plan, const Rect& window, GridView<float> samples, const ChannelViews& maps);
void readCpu(const Plan& plan, const Rect& window, GridView<float> samples, const ChannelViews& maps);

}  // namespace brownian::sketch
