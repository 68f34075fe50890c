#pragma once

#include "core/error.hpp"
#include "core/system/platform.hpp"
#include "models/breakdown/kernels.hpp"

namespace brownian::breakdown {

/// The field of kernels/distance_field.glsl, laid out as the GPU has it.
template <int DIM>
class DistanceField {
  using K = Kernels<DIM>;
  using Point = typename K::Point;

 public:
  /// With the seeds and the target. `kernels` must outlive it.
  DistanceField(const K& kernels, const Plan& plan)
      : slots(std::size_t{1} << plan.rules.slotBits), cells(64 * K::TILE_CELLS), kernels_(kernels) {
    for (int i = 0; i < std::ssize(plan.seeds.particles); ++i) insert(CLUSTER, Point(plan.seeds.particles[i]), i);
    for (int i = 0; i < std::ssize(plan.apparatus.target); ++i)
      insert(TARGET, Point(plan.apparatus.target[i]), plan.rules.total + i);
  }

  /// The slot that has the key, or else the empty one where it belongs. `slot` is its firstSlot().
  KERNEL int slotOf(int key, int slot) const {
    while (((slots[slot].x != key) & (slots[slot].x != 0)) != 0)
      slot = (slot + 1) & (static_cast<int>(slots.size()) - 1);
    return slot;
  }
  KERNEL int at(int electrode, int level, Point p) const {
    const Point cell = p >> K::cellShift(level);
    return cells[slots[slotOf(kernels_.tileKey(electrode, level, cell))].y * K::TILE_CELLS + K::offsetInTile(cell)];
  }

  KERNEL void insert(int electrode, Point p, int particle) {
    stamp<true>(electrode, 0, p, particle);
    for (int level = 1; level < K::LEVELS; ++level) {
      // A level depends only on the occupied cells of the one below.
      const bool wasOccupied = at(electrode, level, p) == K::OCCUPIED;
      stamp<false>(electrode, level, p, particle);
      if (wasOccupied) break;
    }
  }

  /// With more, the hash table would be too full, or an index of a cell would overflow.
  static int mostTiles(int slotBits) { return min((1 << slotBits) / 4 * 3, (1 << 30) / K::TILE_CELLS); }
  /// Throws MachineError if there are more.
  static void checkTiles(int tiles, int slotBits) {
    if (tiles > mostTiles(slotBits))
      throw MachineError("The discharge has outgrown its distance field; ask for fewer particles.");
  }

  ZeroVector<ivec2> slots;  ///< a key and its tile, or zeros
  ZeroVector<int> cells;
  int tiles = 1;

 private:
  static constexpr int kTileSide = 1 << K::TILE_BITS;

  KERNEL int slotOf(int key) const { return slotOf(key, K::firstSlot(key, kernels_.rules.slotBits)); }

  NOT_INLINED int* tileFor(int key) {
    ivec2& slot = slots[slotOf(key)];
    if (slot.x == 0) {
      checkTiles(tiles + 1, kernels_.rules.slotBits);
      if (std::cmp_equal(cells.size() / K::TILE_CELLS, tiles)) {
        ZeroVector<int> larger(2 * cells.size());
        platform::preferLargePages(larger.data(), larger.size() * sizeof(int));
        std::ranges::copy(cells, larger.begin());
        cells = std::move(larger);
      }
      slot = {key, tiles++};
    }
    return &cells[slot.y * K::TILE_CELLS];
  }

  /// A stamp spans at most two tiles along each axis. It covers whole rows of them, since its values are 0 beyond
  /// REACH.
  template <bool Finest>
  KERNEL void stamp(int electrode, int level, Point p, int particle) {
    const ivec3 own = K::particleAt(p >> K::cellShift(level), 0);
    const ivec3 reach(K::REACH, K::REACH, DIM == 3 ? K::REACH : 0), low = own - reach, high = own + reach;
    for (int corner = 0; corner < K::CORNERS; ++corner) {
      const ivec3 first = (low & -kTileSide) + ivec3(corner & 1, corner >> 1 & 1, corner >> 2) * kTileSide;
      if (glm::any(glm::greaterThan(first, high))) continue;
      int* tile = tileFor(kernels_.tileKey(electrode, level, Point(first)));
      for (int z = max(low.z, first.z); z <= min(high.z, first.z + kTileSide - 1); ++z) {
        for (int y = max(low.y, first.y); y <= min(high.y, first.y + kTileSide - 1); ++y) {
          int* row = tile + K::offsetInTile(Point(ivec3(0, y, z)));
          INDEPENDENT_ITERATIONS KEPT_A_LOOP for (int x = 0; x < kTileSide; ++x) {
            const Point cell(ivec3(clamp(first.x + x, low.x - 1, high.x + 1), y, z));
            row[x] = max(row[x], kernels_.stampValue(Finest ? 0 : max(level, 1), cell, p, particle));
          }
        }
      }
    }
  }

  const K& kernels_;
};

}  // namespace brownian::breakdown
