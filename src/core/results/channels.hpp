// The maps that a height field can carry beside its heights.
#pragma once

#include <string_view>

#include "core/math/grid.hpp"

namespace brownian {

/// One `Map` for each channel: grids, views of grids or textures. A field has no channels, the first two, or all four.
template <template <class> class Map>
struct Channels {
  Map<float> rivers{};    ///< the flow accumulation, on a logarithmic scale from 0 to 1
  Map<float> sediment{};  ///< its depth
  Map<float> water{};     ///< the depth of rivers and lakes, above the heights
  Map<vec2> current{};    ///< the direction of a river's flow, east and south; 0 in lakes
};

struct Channel {
  std::string_view name;
  int components;
  bool isDepth;  ///< whether it is in the unit of the field's samples
};

/// Calls `visit` with each channel's description, and that channel's map from each of `sets`.
template <class Visit, class... Sets>
void forEachChannel(Visit visit, Sets&... sets) {
  visit(Channel{"rivers", 1, false}, sets.rivers...);
  visit(Channel{"sediment", 1, true}, sets.sediment...);
  visit(Channel{"water", 1, true}, sets.water...);
  visit(Channel{"current", 2, false}, sets.current...);
}

/// Views of all four channels, or of none.
struct ChannelViews : Channels<GridView> {
  bool empty() const { return water.first == nullptr; }
  ChannelViews from(ivec2 corner) const {
    ChannelViews moved = *this;
    if (!empty()) forEachChannel([&](const Channel&, auto& view) { view = view.from(corner); }, moved);
    return moved;
  }
};

}  // namespace brownian
