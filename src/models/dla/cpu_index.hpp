#pragma once

#include <cstring>
#include <utility>

#include "core/platform.hpp"
#include "models/dla/growth.hpp"

namespace brownian::dla {

/// The index of kernels/dla_index.glsl, laid out for the cache: a byte of closeness per cell, and the particles of a
/// cell side by side, ready for one vector load.
template <int DIM>
struct CpuIndex : Kernels<DIM> {
  using K = Kernels<DIM>;
  using Point = typename K::Point;

  /// Up to 16 particles of one cell, modulo 16 diameters. Spare places repeat the first.
  static constexpr int kChunk = 16;
  struct alignas(32 * (DIM == 2 ? 2 : 1)) Chunk {
    std::array<std::array<std::int16_t, kChunk>, DIM> at;
  };
  struct Members {
    std::array<int, kChunk> particles;
    int olderChunk;  ///< the cell's previous chunk, which is full; -1 if there is none
  };
  /// A cell's count is a byte. After kMostCounted it goes back by whole chunks, but never to a single one.
  static constexpr int kMostCounted = 15 * kChunk, kCountPeriod = 13 * kChunk;

  /// A byte that a walk has read: a closeness, or at level 0 the number of particles in a cell.
  struct Reading {
    int slot;
    int offsetAndValue;
    KERNEL int offset() const { return offsetAndValue >> 8; }
    KERNEL int value() const { return offsetAndValue & 255; }
  };

  explicit CpuIndex(const Plan& plan) : K(plan), directory_(K::directorySize()), tiles_(std::size_t{1} << 20) {
    // Dense growth needs a chunk for every 5 to 7 particles.
    chunks.reserve(plan.particles / 4);
    members.reserve(plan.particles / 4);
    platform::preferLargePages(chunks.data(), chunks.capacity() * sizeof(Chunk));
    platform::preferLargePages(members.data(), members.capacity() * sizeof(Members));
    for (int i = 0; i < K::STAMP_CELLS; ++i) {
      stamp_[i / K::STAMP_SIDE][i % K::STAMP_SIDE] =
          static_cast<std::uint8_t>(K::closenessAt(K::cubePoint(i, K::STAMP_SIDE) - K::REACH));
    }
  }

  KERNEL const std::uint8_t* addressOf(int slot, int offset) const { return &tiles_[directory_[slot] + offset]; }
  KERNEL Reading read(int level, Point cell) const {
    const int slot = K::directorySlot(level, cell);
    const int offset = K::offsetInTile(cell) * (level == 0 ? 4 : 1);
    return {slot, offset << 8 | *addressOf(slot, offset)};
  }
  KERNEL bool stillHolds(Reading reading) const {
    return *addressOf(reading.slot, reading.offset()) == reading.value();
  }

  /// Of a reading at level 0 that found particles.
  KERNEL int newestChunk(Reading reading) const { return chunkIn(addressOf(reading.slot, reading.offset())); }

  KERNEL void insert(Point p, int particle) {
    list(p, particle);
    for (int level = 1; level <= K::TOP_LEVEL && read(level, K::cellAt(level, p)).value() != K::OCCUPIED; ++level) {
      stamp(level, K::cellAt(level, p) - K::REACH);
    }
  }

  std::vector<Chunk> chunks;
  std::vector<Members> members;

 private:
  static constexpr int kTileSide = 1 << K::TILE_BITS;
  static constexpr int kRow = std::bit_ceil(uint{K::STAMP_SIDE});  ///< a row of the stamp, padded with zeros

  /// A cell of level 0 is four bytes: its count, then its newest chunk.
  KERNEL static int chunkIn(const std::uint8_t* cell) {
    uint word = 0;
    std::memcpy(&word, cell, sizeof word);
    return static_cast<int>(word >> 8);
  }

  KERNEL std::uint8_t* allocated(int level, Point cell) {
    const int width = level == 0 ? 4 : 1;
    int& tile = directory_[K::directorySlot(level, cell)];
    if (tile == 0) tile = allocate(width * K::TILE_CELLS);
    return &tiles_[tile + width * K::offsetInTile(cell)];
  }

  int allocate(int bytes) {
    if (used_ + bytes > std::ssize(tiles_)) {
      if (tiles_.size() > std::numeric_limits<int>::max() / 2) throw std::bad_alloc();
      ZeroVector<std::uint8_t> larger(tiles_.size() * 2);
      platform::preferLargePages(larger.data(), larger.size());
      std::copy_n(tiles_.data(), used_, larger.data());
      tiles_ = std::move(larger);
    }
    return std::exchange(used_, used_ + bytes);
  }

  KERNEL void list(Point p, int particle) {
    std::uint8_t* cell = allocated(0, K::cellAt(0, p));
    const int place = *cell % kChunk;
    int chunk = chunkIn(cell);
    if (place == 0) {
      members.push_back({{}, *cell != 0 ? chunk : -1});
      chunk = static_cast<int>(chunks.size());
      Chunk& fresh = chunks.emplace_back();
      for (int axis = 0; axis < DIM; ++axis) fresh.at[axis].fill(static_cast<std::int16_t>(p[axis]));
    }
    for (int axis = 0; axis < DIM; ++axis) chunks[chunk].at[axis][place] = static_cast<std::int16_t>(p[axis]);
    members[chunk].particles[place] = particle;
    const uint word = static_cast<uint>(chunk) << 8 | (*cell + 1U - (*cell == kMostCounted ? kCountPeriod : 0));
    std::memcpy(cell, &word, sizeof word);
  }

  KERNEL void stamp(int level, Point first) {
    const bool inOneTile = (first.x & (kTileSide - 1)) + kRow <= kTileSide;
    for (int row = 0; row < std::ssize(stamp_); ++row) {
      Point cell = first + K::cubePoint(row * K::STAMP_SIDE, K::STAMP_SIDE);
      if (inOneTile) {
        std::uint8_t* values = allocated(level, cell);
        INDEPENDENT_ITERATIONS
        for (int x = 0; x < kRow; ++x) values[x] = values[x] > stamp_[row][x] ? values[x] : stamp_[row][x];
        continue;
      }
      for (int x = 0; x < K::STAMP_SIDE; ++x, ++cell.x) {
        std::uint8_t& value = *allocated(level, cell);
        value = std::max(value, stamp_[row][x]);
      }
    }
  }

  ZeroVector<int> directory_;  ///< where each tile starts; those not allocated share the zeros at 0
  ZeroVector<std::uint8_t> tiles_;
  int used_ = 4 * K::TILE_CELLS;
  std::array<std::array<std::uint8_t, kRow>, K::STAMP_CELLS / K::STAMP_SIDE> stamp_{};
};

}  // namespace brownian::dla
