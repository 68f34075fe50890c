// Cuts rivers and lakes into a level of diamond-square on the GPU, as cpu_rivers.hpp does on the CPU.
#pragma once

#include "models/gpu.hpp"
#include "models/terrain/continents/world.hpp"

namespace brownian::continents {

/// Where a level is kept: point p at texel p - origin.
struct LevelTexture {
  gl::Texture* texture = nullptr;
  ivec2 origin{0};
  // Where its water goes, at the same texels. At most one is set.
  ChannelTextures* maps = nullptr;
  gl::Texture* texels = nullptr;
};

void cutOnGpu(gl::Device& device, const World& world, int depth, const Rect& window, const LevelTexture& source,
              const LevelTexture& target, float spacingsPerHeight);

}  // namespace brownian::continents
