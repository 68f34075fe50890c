// One DLA walker on the CPU's index. Included once per instruction set, in Highway's manner.
#if defined(BROWNIAN_DLA_WALK) == defined(HWY_TARGET_TOGGLE)
#ifdef BROWNIAN_DLA_WALK
#undef BROWNIAN_DLA_WALK
#else
#define BROWNIAN_DLA_WALK
#endif

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "models/dla/cpu_index.hpp"

HWY_BEFORE_NAMESPACE();
namespace brownian::dla::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// The particles that a walker at level 0 sees. It takes several moves in one block, so they are looked up once.
template <int DIM>
class Neighbours {
  using Index = CpuIndex<DIM>;
  using Point = typename Index::Point;

 public:
  /// Loads the lists of a block whose addresses Cells::locate has filled in.
  KERNEL void gather(const typename Index::Cells cells, typename Index::BlockReading& reading) {
    int* chunks = chunks_.data();
    int count = 0;
    bool crowded = false;
    for (int corner = 0; corner < Index::CORNERS; ++corner) {
      const auto list = reading.lists[corner] = cells.listIn(reading, corner);
      hwy::Prefetch(&cells.chunks[chunks[count] = list.newestChunk()]);
      count += list.bits != 0 ? 1 : 0;
      crowded |= list.hasOlderChunk();
    }
    count_ = count;
    if (crowded) addOlderChunks(cells, reading);
    std::fill_n(chunks_.data() + count_, kAtOnce, int{chunks_[0]});
  }

  KERNEL int nearestSquared(const Index& index, Point p) const {
#if HWY_TARGET == HWY_SCALAR
    return leastOf(index, p, Index::NO_NEIGHBOUR, [&](Point offset, int) { return index.inner(offset, offset); });
#else
    const hn::CappedTag<int, Index::kChunk> wide;
    const hn::Repartition<std::int16_t, decltype(wide)> narrow;
    const typename Index::Packed words = Index::packed(p);
    auto nearest = hn::Set(wide, Index::NO_NEIGHBOUR);
    const int* chunk = chunks_.data();
    do {
      for (int i = 0; i < kAtOnce; ++i, ++chunk) {
        for (std::size_t place = 0; place < Index::kChunk; place += hn::Lanes(wide)) {
          auto sum = hn::Zero(wide), otherSum = hn::Zero(wide);
          for (int word = 0; word < Index::kWords; ++word) {
            const auto at =
                hn::LoadU(hn::RebindToUnsigned<decltype(wide)>(), &index.cells.chunks[*chunk].words[word][place]);
            const auto offset =
                hn::Sub(hn::BitCast(narrow, at), hn::BitCast(narrow, hn::Set(wide, static_cast<int>(words[word]))));
            sum = hn::ReorderWidenMulAccumulate(wide, offset, offset, sum, otherSum);
          }
          nearest = hn::Min(nearest, hn::RearrangeToOddPlusEven(sum, otherSum));
        }
      }
    } while (chunk < chunks_.data() + count_);
    const int least = hn::GetLane(hn::MinOfLanes(wide, nearest));
    return count_ == 0 ? Index::NO_NEIGHBOUR : least;
#endif
  }

  KERNEL bool stepTouches(const Index& index, Point p, Point unit, int stride) const {
    return leastOf(index, p, 0, [&](Point offset, int) { return -int{index.stepTouches(unit, stride, offset)}; }) != 0;
  }

  /// How far a step gets before its first contact, or NO_CONTACT.
  KERNEL int contactDistance(const Index& index, Point p, Point unit, int stride) const {
    return leastOf(index, p, Index::NO_CONTACT,
                   [&](Point offset, int) { return index.contactAlong(unit, stride, offset); });
  }

  /// The lowest index among the particles that it touches there.
  KERNEL int touched(const Index& index, Point p, Point unit, int stride, int distance) const {
    return leastOf(index, p, NOBODY, [&](Point offset, int particle) {
      return index.contactAlong(unit, stride, offset) == distance ? particle : NOBODY;
    });
  }

  /// Makes the walker's next move, for which it sees `value`. Gives the particle that it comes to rest on, or NOBODY.
  KERNEL int move(const Index& index, typename Index::Walker& walker, int value) const {
    if (!index.mustStep(walker.level, value, walker.stride)) {
      index.jump(walker, value);
      return NOBODY;
    }
    const Point from = walker.position, unit = index.heading(walker);
    const int stride = walker.stride;
    const int distance =
        stepTouches(index, from, unit, stride) ? contactDistance(index, from, unit, stride) : Index::NO_CONTACT;
    return index.takeStep(walker, distance) ? touched(index, from, unit, stride, distance) : NOBODY;
  }

 private:
  /// Nearly every block has no more chunks than this. Looking at some twice costs less than a mispredicted branch.
  static constexpr int kAtOnce = DIM == 2 ? 4 : 6;

  KERNEL void addOlderChunks(const typename Index::Cells& cells, const typename Index::BlockReading& reading) {
    for (const auto list : reading.lists) {
      if (!list.hasOlderChunk()) continue;
      for (int chunk = list.newestChunk(); (chunk = cells.members[chunk].olderChunk) != 0;) {
        if (count_ + kAtOnce >= std::ssize(chunks_)) chunks_.resize(2 * chunks_.size());
        hwy::Prefetch(&cells.chunks[chunks_[count_++] = chunk]);
      }
    }
  }

  /// The minimum of `measure`, given each particle's offset from `p` and its index; at most `most`.
  template <class Measure>
  KERNEL int leastOf(const Index& index, Point p, int most, Measure measure) const {
    for (int i = 0; i < count_; ++i) {
      const auto& words = index.cells.chunks[chunks_[i]].words;
      const auto& particles = index.cells.members[chunks_[i]].particles;
      KEPT_A_LOOP
      for (int place = 0; place < Index::kChunk; ++place) {
        const Point offset = Index::unpacked(words.front()[place], words.back()[place], p);
        most = min(most, measure(offset, particles[place]));
      }
    }
    return most;
  }

  std::vector<int> chunks_ = std::vector<int>(2 * Index::CORNERS + kAtOnce);  ///< after `count_`, the first repeats
  int count_ = 0;
};

struct IgnoreMoves {
  void operator()(const auto& /*walker*/, int /*value*/) const {}
};

/// Walks until it has made `moves` moves, calling `visit` with the walker and what it sees before each. If it comes to
/// rest sooner, this gives where it touched and what.
template <int DIM, class Visit = IgnoreMoves>
std::optional<ivec4> walkUntil(const CpuIndex<DIM>& index, typename CpuIndex<DIM>::Walker& start, int moves,
                               Visit visit = {}) {
  using Index = CpuIndex<DIM>;
  thread_local Neighbours<DIM> kept;
  Neighbours<DIM>& neighbours = kept;
  const auto cells = index.cells;
  typename Index::Walker walker = start;
  for (typename Index::Point block(std::numeric_limits<int>::max()); walker.moves < moves;) {
    const auto p = walker.position;
    if (walker.level > 0) {
      const int closeness = cells.closeness(walker.level, index.cellAt(walker.level, p));
      visit(walker, closeness);
      index.jump(walker, closeness);
      continue;
    }
    if (block != index.blockAt(p)) {
      typename Index::BlockReading reading;
      cells.locate(block = index.blockAt(p), reading);
      neighbours.gather(cells, reading);
    }
    const int clearance = index.clearanceOf(p, neighbours.nearestSquared(index, p));
    visit(walker, clearance);
    if (const int touched = neighbours.move(index, walker, clearance); touched != NOBODY)
      return Index::particleAt(walker.position, touched);
  }
  start = walker;
  return std::nullopt;
}

/// The same to the end. It gives nothing if the walker is lost.
template <int DIM, class Visit = IgnoreMoves>
std::optional<ivec4> walkAlone(const CpuIndex<DIM>& index, typename CpuIndex<DIM>::Walker walker, Visit visit = {}) {
  return walkUntil(index, walker, index.rules.patience, visit);
}

}  // namespace brownian::dla::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
