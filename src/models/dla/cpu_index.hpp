#pragma once

#include <atomic>
#include <cstring>
#include <utility>

#include "core/system/platform.hpp"
#include "models/dla/growth.hpp"

namespace brownian::dla {

/// The index of kernels/dla_index.glsl, laid out for the cache: a directory that is only as wide as the cluster, a byte
/// of closeness per cell (it rises as the nearest particle gets nearer), and the particles of a cell side by side,
/// ready for one vector load.
///
/// One thread may insert while others read. Cells are atomic, and a chunk never changes while a cell names it: a
/// particle joins a copy, and the old one is used again only kLongestRead particles later.
template <int DIM>
struct CpuIndex : Kernels<DIM> {
  using K = Kernels<DIM>;
  using Point = typename K::Point;

  static constexpr int kLongestRead = 1024;

  /// A point modulo 16 diameters, with two axes to a word.
  static constexpr int kWords = DIM - 1;
  using Packed = std::array<uint, kWords>;
  KERNEL static Packed packed(Point p) {
    Packed words{(static_cast<uint>(p.x) & 0xffff) | static_cast<uint>(p.y) << 16};
    if constexpr (DIM == 3) words[1] = static_cast<uint>(p.z) & 0xffff;
    return words;
  }
  /// Gives the point within 8 diameters of `origin`, as an offset from that.
  KERNEL static Point unpacked(uint first, uint last, Point origin) {
    const auto axis = [](uint inHighHalf, int from) {
      return static_cast<int>(inHighHalf - (static_cast<uint>(from) << 16)) >> 16;
    };
    return Point(ivec3(axis(first << 16, origin.x), axis(first, origin.y), axis(last << 16, origin[DIM - 1])));
  }

  /// Up to 8 particles of one cell. Spare places repeat the last. Chunk 0 belongs to no cell.
  static constexpr int kChunk = 8;
  struct alignas(32 * kWords) Chunk {
    std::array<std::array<uint, kChunk>, kWords> words;
  };
  struct Members {
    std::array<int, kChunk> particles;
    int olderChunk;  ///< the cell's previous chunk, which is full; 0 if there is none
  };
  /// A cell of level 0.
  struct List {
    uint bits;
    static List of(int chunk, int place, bool hasOlder) {
      return {static_cast<uint>(2 * (kChunk * chunk + place)) + (hasOlder ? 1U : 0U)};
    }
    KERNEL int newestChunk() const { return static_cast<int>(bits / (2 * kChunk)); }
    KERNEL int lastPlace() const { return static_cast<int>(bits / 2 % kChunk); }
    KERNEL bool hasOlderChunk() const { return bits % 2 != 0; }
  };

  /// An entry of a walk's read set: a closeness, and where it was read. All zeros is an entry that is always valid.
  struct Reading {
    int slot;
    int offsetAndValue;
  };
  /// The lists of a block that a walk has read.
  struct BlockReading {
    std::array<int, K::CORNERS> slots;
    std::array<int, K::CORNERS> offsets;
    std::array<List, K::CORNERS> lists;
  };

  /// Finds a cell's slot in the directory, which has 2^bits tiles a side for each level. Those at the rim are never
  /// allocated, and stand for all that lies beyond.
  struct Layout {
    int bits;
    KERNEL int slotOf(int level, Point cell) const {
      const auto along = [&](int at) {
        return static_cast<int>(
            std::min(static_cast<uint>((at >> K::TILE_BITS) + (1 << (bits - 1))), (1U << bits) - 1));
      };
      const int plane = DIM == 3 ? level << bits | along(cell[DIM - 1]) : level;
      return (plane << bits | along(cell.y)) << bits | along(cell.x);
    }
    std::size_t slots() const { return std::size_t{K::TOP_LEVEL + 1} << (DIM * bits); }
  };

  /// What readers need, small enough to copy into registers. It lasts until makeRoomAround().
  struct Cells {
    KERNEL std::uint8_t* addressOf(int slot, int offset) const {
      return tiles + std::atomic_ref(directory[slot]).load(std::memory_order_relaxed) + offset;
    }
    KERNEL static int closenessAt(std::uint8_t* address) {
      return std::atomic_ref(*address).load(std::memory_order_relaxed);
    }
    KERNEL int closeness(int level, Point cell) const {
      return closenessAt(addressOf(layout.slotOf(level, cell), K::offsetInTile(cell)));
    }
    /// Fills in where the lists of `block` lie.
    KERNEL void locate(Point block, BlockReading& reading) const {
      KEPT_A_LOOP
      for (int corner = 0; corner < K::CORNERS; ++corner) {
        const Point cell = block + Point(ivec3(corner & 1, corner >> 1 & 1, corner >> 2));
        reading.slots[corner] = layout.slotOf(0, cell);
        reading.offsets[corner] = K::offsetInTile(cell) * int{sizeof(List)};
      }
    }
    KERNEL List listIn(const BlockReading& reading, int corner) const {
      return {bitsAt(addressOf(reading.slots[corner], reading.offsets[corner])).load(std::memory_order_acquire)};
    }

    /// 0 if the value is unchanged.
    KERNEL uint changeSince(Reading reading) const {
      return closenessAt(addressOf(reading.slot, reading.offsetAndValue >> 8)) ^ (reading.offsetAndValue & 255);
    }
    KERNEL uint changeSince(const BlockReading& reading) const {
      uint change = 0;
      for (int corner = 0; corner < K::CORNERS; ++corner)
        change |= listIn(reading, corner).bits ^ reading.lists[corner].bits;
      return change;
    }

    Layout layout;
    int* directory;
    std::uint8_t* tiles;
    const Chunk* chunks;
    const Members* members;
  };

  explicit CpuIndex(const Plan& plan)
      : K(plan), cells{{2}}, chunks_(1), members_(1), directory_(cells.layout.slots()), tiles_(std::size_t{1} << 18) {
    // Dense growth needs a chunk for every 4 to 6 particles.
    reserveChunks(plan.particles / 3 + kLongestRead);
    for (int i = 0; i < K::STAMP_CELLS; ++i) {
      stamp_[i / K::STAMP_SIDE][kRow + i % K::STAMP_SIDE] =
          static_cast<std::uint8_t>(K::closenessAt(K::cubePoint(i, K::STAMP_SIDE) - K::REACH));
    }
    for (int i = 0; i < DIRECTIONS; ++i) packedDirections[i] = packed(K::direction(i));
    makeRoomAround(Point(0));
  }

  /// Whether a particle can be inserted at `p`, or within a diameter of it.
  KERNEL bool hasRoomAround(Point p) const {
    return isWideEnough(p) && hasSpareTiles() && chunks_.size() < chunks_.capacity();
  }
  /// Reallocates as needed. No thread may be reading, and all earlier read sets become invalid.
  void makeRoomAround(Point p) {
    while (!isWideEnough(p)) widen();
    if (!hasSpareTiles()) doubleTiles();
    if (chunks_.size() == chunks_.capacity()) reserveChunks(2 * chunks_.size());
    cells = {cells.layout, directory_.data(), reinterpret_cast<std::uint8_t*>(tiles_.data()), chunks_.data(),
             members_.data()};
  }

  KERNEL void insert(Point p, int particle) {
    list(p, particle);
    for (int level = 1; level <= K::TOP_LEVEL && cells.closeness(level, K::cellAt(level, p)) != K::OCCUPIED; ++level)
      stamp(level, K::cellAt(level, p) - K::REACH);
  }

  Cells cells;
  std::array<Packed, DIRECTIONS> packedDirections;

 private:
  static constexpr int kTileSide = 1 << K::TILE_BITS;
  static constexpr int kRow = std::bit_ceil(uint{K::STAMP_SIDE});  ///< the cells that are stamped at once

  KERNEL static std::atomic_ref<uint> bitsAt(std::uint8_t* list) {
    return std::atomic_ref(*reinterpret_cast<uint*>(list));
  }

  KERNEL bool isWideEnough(Point p) const {
    return K::largestMagnitude(K::cellAt(1, p)) + K::REACH + 1 < ((1 << (cells.layout.bits - 1)) - 1) * kTileSide;
  }
  void widen() {
    const Layout old = std::exchange(cells.layout, {cells.layout.bits + 1});
    const ZeroVector<int> entries = std::exchange(directory_, ZeroVector<int>(cells.layout.slots()));
    const int side = 1 << old.bits;
    for (int slot = 0; slot < std::ssize(entries); ++slot) {
      if (entries[slot] == 0) continue;
      const Point tile = K::cubePoint(slot & ((1 << (DIM * old.bits)) - 1), side) - side / 2;
      directory_[cells.layout.slotOf(slot >> (DIM * old.bits), tile * kTileSide)] = entries[slot];
    }
  }

  KERNEL bool hasSpareTiles() const {
    constexpr std::size_t kMostForAParticle = (sizeof(List) + K::TOP_LEVEL * K::CORNERS) * K::TILE_CELLS;
    return used_ + kMostForAParticle <= tiles_.size() * sizeof(uint);
  }
  void doubleTiles() {
    if (tiles_.size() * sizeof(uint) > std::numeric_limits<int>::max() / 2) throw std::bad_alloc();
    ZeroVector<uint> larger(tiles_.size() * 2);
    platform::preferLargePages(larger.data(), larger.size() * sizeof(uint));
    std::copy_n(tiles_.data(), used_ / sizeof(uint), larger.data());
    tiles_ = std::move(larger);
  }

  void reserveChunks(std::size_t count) {
    chunks_.reserve(count);
    members_.reserve(chunks_.capacity());
    platform::preferLargePages(chunks_.data(), count * sizeof(Chunk));
    platform::preferLargePages(members_.data(), count * sizeof(Members));
  }

  KERNEL std::uint8_t* tileOf(int level, Point cell) {
    int& tile = directory_[cells.layout.slotOf(level, cell)];
    if (tile == 0) {
      std::atomic_ref(tile).store(used_, std::memory_order_relaxed);
      used_ += (level == 0 ? int{sizeof(List)} : 1) * K::TILE_CELLS;
    }
    return cells.tiles + tile;
  }

  KERNEL void list(Point p, int particle) {
    const auto cell = bitsAt(tileOf(0, K::cellAt(0, p)) + K::offsetInTile(K::cellAt(0, p)) * sizeof(List));
    const List old{cell.load(std::memory_order_relaxed)};
    const bool joins = old.bits != 0 && old.lastPlace() < kChunk - 1;
    int fresh = std::exchange(retired_[particle % kLongestRead], joins ? old.newestChunk() : 0);
    if (fresh == 0) {
      fresh = static_cast<int>(chunks_.size());
      chunks_.emplace_back();
      members_.emplace_back();
    }
    const int place = joins ? old.lastPlace() + 1 : 0;
    const auto copy = [&](auto& to, const auto& from, auto value) {
      INDEPENDENT_ITERATIONS KEPT_A_LOOP for (int i = 0; i < kChunk; ++i) {
        const auto kept = from[i];
        to[i] = i < place ? kept : value;
      }
    };
    for (int word = 0; word < kWords; ++word)
      copy(chunks_[fresh].words[word], chunks_[old.newestChunk()].words[word], packed(p)[word]);
    copy(members_[fresh].particles, members_[old.newestChunk()].particles, particle);
    members_[fresh].olderChunk = joins ? members_[old.newestChunk()].olderChunk : old.newestChunk();
    cell.store(List::of(fresh, place, members_[fresh].olderChunk != 0).bits, std::memory_order_release);
  }

  /// Raises the closeness around a new particle to that of a precomputed kernel, `stamp_`, whose first cell is `first`.
  KERNEL void stamp(int level, Point first) {
    const ivec3 low(K::particleAt(first, 0)), high(K::particleAt(first + (K::STAMP_SIDE - 1), 0));
    for (int z = low.z & -kTileSide; z <= high.z; z += kTileSide) {
      for (int y = low.y & -kTileSide; y <= high.y; y += kTileSide) {
        for (int x = low.x & -kTileSide; x <= high.x; x += kTileSide)
          stampTile(tileOf(level, Point(ivec3(x, y, z))), low - ivec3(x, y, z), high - ivec3(x, y, z));
      }
    }
  }

  KERNEL void stampTile(std::uint8_t* tile, ivec3 low, ivec3 high) {
    const int x = clamp(low.x, 0, kTileSide - kRow);
    for (int z = max(low.z, 0); z <= min(high.z, kTileSide - 1); ++z) {
      for (int y = max(low.y, 0); y <= min(high.y, kTileSide - 1); ++y) {
        std::uint8_t* values = tile + (z * kTileSide + y) * kTileSide + x;
        const std::uint8_t* row = &stamp_[(z - low.z) * K::STAMP_SIDE + y - low.y][kRow + x - low.x];
        std::array<std::uint8_t, kRow> raised;
        KEPT_A_LOOP
        for (int i = 0; i < kRow; ++i) raised[i] = values[i] > row[i] ? values[i] : row[i];
        if (std::memcmp(raised.data(), values, kRow) == 0) continue;
        UNROLLED
        for (int i = 0; i < kRow; ++i) std::atomic_ref(values[i]).store(raised[i], std::memory_order_relaxed);
      }
    }
  }

  // The rest is the inserting thread's, and shares no cache line with what others read.
  alignas(64) std::vector<Chunk> chunks_;
  std::vector<Members> members_;
  std::array<int, kLongestRead> retired_{};  ///< a ring of the chunks that each particle replaced, or 0
  ZeroVector<int> directory_;  ///< the byte at which each tile starts; those not allocated share the zeros at 0
  ZeroVector<uint> tiles_;
  int used_ = sizeof(List) * K::TILE_CELLS;  ///< bytes
  /// Each row has kRow zeros on either side.
  std::array<std::array<std::uint8_t, 3 * kRow>, K::STAMP_CELLS / K::STAMP_SIDE> stamp_{};
};

}  // namespace brownian::dla
