#pragma once

#include <map>

#include "models/endless.hpp"

namespace brownian {

/// Single samples of an endless field, with any water on them. They come from the host, so flying reads nothing back.
class SampleCache {
 public:
  float at(EndlessField& field, int level, ivec2 p) {
    const ivec2 index = p >> kBlockBits;
    Block& block = levels_.try_emplace(level, ivec2(kBlocks)).first->second[index & (kBlocks - 1)];
    if (!block.rect.contains(p)) {
      const Rect rect = Rect::at(index * kBlockSide, ivec2(kBlockSide));
      block = {rect, surfaceOf(field, level, rect)};
    }
    return block.samples[p - block.rect.low];
  }

  /// Covers the blocks that at() reads for points within half a block of `p`.
  static Rect blocksAround(ivec2 p) { return Rect::at(p - 3 * kBlockSide / 2, ivec2(3 * kBlockSide)); }

 private:
  // Each block lies at its coordinates modulo kBlocks.
  static constexpr int kBlockBits = 5, kBlockSide = 1 << kBlockBits, kBlocks = 16;
  struct Block {
    Rect rect;
    Grid<float> samples;
  };
  std::map<int, Grid<Block>> levels_;
};

}  // namespace brownian
