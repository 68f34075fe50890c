// A DLA walk that is made speculatively, before the walkers ahead of it have stuck. Included once per instruction set,
// in Highway's manner.
#if defined(BROWNIAN_DLA_ATTEMPT) == defined(HWY_TARGET_TOGGLE)
#ifdef BROWNIAN_DLA_ATTEMPT
#undef BROWNIAN_DLA_ATTEMPT
#else
#define BROWNIAN_DLA_ATTEMPT
#endif

#include <hwy/highway.h>

#include "models/dla/cpu_walk-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace brownian::dla::HWY_NAMESPACE {

/// One walk, and its read set. It is logged in segments, each of which can be validated and replayed by itself.
template <int DIM>
struct alignas(64) SpeculativeWalk {
  using Index = CpuIndex<DIM>;
  using Walker = typename Index::Walker;
  static constexpr int kTurnsInSegment = 32;
  struct Segment {
    Segment(const Walker& walker, std::size_t block, int turn)
        : start(walker), firstBlock(static_cast<int>(block)), firstTurn(turn) {}
    Walker start;
    int firstBlock;  ///< in `blocks`
    int firstTurn;   ///< the readings from this up to `endTurn` are in use
    int endTurn = kTurnsInSegment;
    std::array<typename Index::Reading, kTurnsInSegment> readings;
  };

  void begin(int number, const Walker& launched) {
    walker = number;
    start = launched;
    segments.clear();
    blocks.clear();
    ended = false;
  }

  /// The state from which the walk diverges on the cluster as it is now, or nothing if the walk is still valid. Most
  /// changes to its read set leave its path as it was, so a changed segment is replayed, and the later ones stay valid
  /// if that ends in the same state.
  KERNEL std::optional<Walker> firstDivergence(const Index& index) const {
    for (std::size_t segment = 0; segment < segments.size(); ++segment) {
      if (stillHolds(index.cells, segment)) continue;
      Walker again = segments[segment].start;
      if (segment + 1 == segments.size()) return again;
      const Walker& next = segments[segment + 1].start;
      if (walkUntil(index, again, next.moves)) return segments[segment].start;
      if (again.position != next.position || again.moves != next.moves || again.level != next.level ||
          again.stride != next.stride)
        return again;
    }
    return std::nullopt;
  }

  int walker = 0;
  Walker start;
  Neighbours<DIM> neighbours;
  std::vector<Segment> segments;
  std::vector<typename Index::BlockReading> blocks;
  bool ended = false;
  std::optional<ivec4> particle;  ///< where it touched; empty if the walker was lost

 private:
  KERNEL bool stillHolds(const typename Index::Cells cells, std::size_t segment) const {
    uint change = 0;
    for (const auto reading :
         std::span(segments[segment].readings).first(segments[segment].endTurn).subspan(segments[segment].firstTurn))
      change |= cells.changeSince(reading);
    const std::size_t end = segment + 1 < segments.size() ? segments[segment + 1].firstBlock : blocks.size();
    for (const auto& block : std::span(blocks).first(end).subspan(segments[segment].firstBlock))
      change |= cells.changeSince(block);
    return change == 0;
  }
};

}  // namespace brownian::dla::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
