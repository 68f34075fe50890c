// Cuts rivers and lakes into a level of diamond-square on the CPU, with kernels/rivers.glsl.
#pragma once

#include "core/results/result.hpp"
#include "models/terrain/continents/world.hpp"

namespace brownian::continents {

/// Where a level's water goes. Any of the views may be null.
struct Outputs {
  ChannelViews maps;
  GridView<vec4> texels;  ///< for draw/water_map.glsl
  float spacingsPerHeight = 0;

  Outputs from(ivec2 corner) const {
    return {maps.from(corner), texels.first != nullptr ? texels.from(corner) : texels, spacingsPerHeight};
  }
};

/// The `reference` and `cpu` versions. Each cuts `heights`, which are `window` of the level `depth` below stage 0.
void cutPlainly(const World& world, int depth, const Rect& window, GridView<int> heights, const Outputs& outputs);
void cutInBins(const World& world, int depth, const Rect& window, GridView<int> heights, const Outputs& outputs);

}  // namespace brownian::continents
