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
  /// Writes Index::CORNERS readings to `log`.
  KERNEL void gather(const Index& index, Point block, typename Index::Reading* log) {
    count_ = 0;
    for (int corner = 0; corner < Index::CORNERS; ++corner) {
      const auto reading = log[corner] = index.read(0, block + index.cubePoint(corner, 2));
      chunks_[count_] = index.newestChunk(reading);
      hwy::Prefetch(index.chunks.data() + chunks_[count_]);
      counts_[count_] = reading.value();
      count_ += reading.value() != 0 ? 1 : 0;
    }
  }

  KERNEL int nearestSquared(const Index& index, Point p) const {
    const hn::CappedTag<int, Index::kChunk> wide;
    const hn::Rebind<std::int16_t, decltype(wide)> narrow;
    auto nearest = hn::Set(wide, Index::NO_NEIGHBOUR);
    for (int i = 0; i < count_; ++i) {
      for (int chunk = chunks_[i]; chunk >= 0; chunk = olderThan(index, chunk, i)) {
        for (std::size_t lane = 0; lane < Index::kChunk; lane += hn::Lanes(wide)) {
          auto sum = hn::Zero(wide);
          for (int axis = 0; axis < DIM; ++axis) {
            const auto at = hn::LoadU(narrow, index.chunks[chunk].at[axis].data() + lane);
            const auto offset = hn::PromoteTo(wide, hn::Sub(at, hn::Set(narrow, static_cast<std::int16_t>(p[axis]))));
            sum = hn::Add(sum, hn::Mul(offset, offset));
          }
          nearest = hn::Min(nearest, sum);
        }
      }
    }
    return hn::GetLane(hn::MinOfLanes(wide, nearest));
  }

  KERNEL typename Index::Sighting sighting(const Index& index, const typename Index::Walker& walker, int value) const {
    typename Index::Sighting seen{value, Index::NO_CONTACT, 0};
    if (!index.mustStep(walker.level, value, walker.stride)) return seen;
    const Point unit = index.heading(walker);
    const Point p = walker.position;
    for (int i = 0; i < count_; ++i) {
      int used = (counts_[i] - 1) % Index::kChunk + 1;
      for (int chunk = chunks_[i]; chunk >= 0; chunk = olderThan(index, chunk, i), used = Index::kChunk) {
        for (int place = 0; place < used; ++place) {
          Point offset;
          for (int axis = 0; axis < DIM; ++axis)
            offset[axis] = static_cast<std::int16_t>(index.chunks[chunk].at[axis][place] - p[axis]);
          if (index.inner(offset, offset) > (DIAMETER + walker.stride) * (DIAMETER + walker.stride)) continue;
          index.meet(seen, unit, walker.stride, offset, index.members[chunk].particles[place]);
        }
      }
    }
    return seen;
  }

 private:
  /// Most cells have one chunk, and their count spares a load.
  KERNEL int olderThan(const Index& index, int chunk, int cell) const {
    return counts_[cell] > Index::kChunk ? index.members[chunk].olderChunk : -1;
  }

  // Of the cells that have particles.
  std::array<int, Index::CORNERS> chunks_;  ///< the newest
  std::array<int, Index::CORNERS> counts_;
  int count_ = 0;
};

struct IgnoreMoves {
  void operator()(const auto& /*walker*/, int /*value*/) const {}
};

/// Walks to the end in one go, calling `visit` with the walker and what it sees before each move. Gives where it
/// touched and what, or nothing if it is lost.
template <int DIM, class Visit = IgnoreMoves>
std::optional<ivec4> walkAlone(const CpuIndex<DIM>& index, typename CpuIndex<DIM>::Walker walker, Visit visit = {}) {
  using Index = CpuIndex<DIM>;
  Neighbours<DIM> neighbours;
  std::array<typename Index::Reading, Index::CORNERS> unused;
  for (typename Index::Point block(std::numeric_limits<int>::max()); walker.moves < index.rules.patience;) {
    const auto p = walker.position;
    if (walker.level > 0) {
      const int closeness = index.read(walker.level, index.cellAt(walker.level, p)).value();
      visit(walker, closeness);
      index.jump(walker, closeness);
      continue;
    }
    if (block != index.blockAt(p)) neighbours.gather(index, block = index.blockAt(p), unused.data());
    const auto seen = neighbours.sighting(index, walker, index.clearanceOf(p, neighbours.nearestSquared(index, p)));
    visit(walker, seen.value);
    if (index.move(walker, seen)) return Index::particleAt(walker.position, seen.touched);
  }
  return std::nullopt;
}

}  // namespace brownian::dla::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
