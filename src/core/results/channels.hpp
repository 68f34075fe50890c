// The maps that a height field can carry beside its heights.
#pragma once

#include <string_view>

#include "core/math/grid.hpp"

namespace brownian {

/// Which channels a field has. Each set holds those before it.
enum class ChannelSet { None, Erosion, Drainage, Glaciers, LandUse };

/// One `Map` for each channel: grids, views of grids or textures.
template <template <class> class Map>
struct Channels {
  Map<float> rivers{};    ///< the flow accumulation, on a logarithmic scale from 0 to 1
  Map<float> sediment{};  ///< its depth
  Map<float> water{};     ///< the depth of rivers and lakes, above the heights
  Map<vec2> current{};    ///< the direction of a river's flow, east and south; 0 in lakes
  Map<float> ice{};       ///< the thickness of glaciers, which the heights include
  /// What features have made of the ground. x is the fraction that is road, and y that which is a site. z runs from -1
  /// in a clearing to 1 in a forest. The rain is multiplied by the fourth power of 1 + w.
  Map<vec4> landUse{};
};

struct Channel {
  std::string_view name;
  int components;
  bool isDepth;  ///< whether it is in the unit of the field's samples
  ChannelSet firstIn;

  bool isIn(ChannelSet set) const { return firstIn <= set; }
};

/// Calls `visit` with each channel's description, and that channel's map from each of `sets`.
template <class Visit, class... Sets>
void forEachChannel(Visit visit, Sets&... sets) {
  visit(Channel{"rivers", 1, false, ChannelSet::Erosion}, sets.rivers...);
  visit(Channel{"sediment", 1, true, ChannelSet::Erosion}, sets.sediment...);
  visit(Channel{"water", 1, true, ChannelSet::Drainage}, sets.water...);
  visit(Channel{"current", 2, false, ChannelSet::Drainage}, sets.current...);
  visit(Channel{"ice", 1, true, ChannelSet::Glaciers}, sets.ice...);
  visit(Channel{"land use", 4, false, ChannelSet::LandUse}, sets.landUse...);
}

/// Views of no channels, or of those of a field that drains.
struct ChannelViews : Channels<GridView> {
  bool empty() const { return water.first == nullptr; }
  ChannelViews from(ivec2 corner) const {
    ChannelViews moved = *this;
    forEachChannel([&](const Channel&, auto& view) { view = view.first != nullptr ? view.from(corner) : view; }, moved);
    return moved;
  }
};

}  // namespace brownian
