// A DLA walk that is made ahead of its turn. Included once per instruction set, in Highway's manner.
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

/// One walk, and all that it has read. It is logged in legs, each of which can be checked and taken again by itself.
template <int DIM>
struct alignas(64) Attempt {
  using Index = CpuIndex<DIM>;
  using Walker = typename Index::Walker;
  static constexpr int kTurnsInLeg = 32;
  struct Leg {
    Leg(const Walker& walker, std::size_t block, int turn)
        : start(walker), firstBlock(static_cast<int>(block)), firstTurn(turn) {}
    Walker start;
    int firstBlock;  ///< in `blocks`
    int firstTurn;   ///< the readings from this up to `endTurn` are in use
    int endTurn = kTurnsInLeg;
    std::array<typename Index::Reading, kTurnsInLeg> readings;
  };

  void begin(int number, const Walker& launched) {
    walker = number;
    start = launched;
    legs.clear();
    blocks.clear();
    ended = false;
  }

  /// The state from which the walker goes another way on the cluster as it now stands, or nothing if its walk holds.
  /// Most changes to what it read leave its path as it was, so a leg that has changed is taken again, and the later
  /// ones stand if that ends as it did.
  KERNEL std::optional<Walker> parting(const Index& index) const {
    for (std::size_t leg = 0; leg < legs.size(); ++leg) {
      if (stillHolds(index.cells, leg)) continue;
      Walker again = legs[leg].start;
      if (leg + 1 == legs.size()) return again;
      const Walker& next = legs[leg + 1].start;
      if (walkUntil(index, again, next.moves)) return legs[leg].start;
      if (again.position != next.position || again.moves != next.moves || again.level != next.level ||
          again.stride != next.stride)
        return again;
    }
    return std::nullopt;
  }

  int walker = 0;
  Walker start;
  Neighbours<DIM> neighbours;
  std::vector<Leg> legs;
  std::vector<typename Index::BlockReading> blocks;
  bool ended = false;
  std::optional<ivec4> particle;  ///< where it touched; empty if the walker was lost

 private:
  KERNEL bool stillHolds(const typename Index::Cells cells, std::size_t leg) const {
    uint change = 0;
    for (const auto reading : std::span(legs[leg].readings).first(legs[leg].endTurn).subspan(legs[leg].firstTurn))
      change |= cells.changeSince(reading);
    const std::size_t end = leg + 1 < legs.size() ? legs[leg + 1].firstBlock : blocks.size();
    for (const auto& block : std::span(blocks).first(end).subspan(legs[leg].firstBlock))
      change |= cells.changeSince(block);
    return change == 0;
  }
};

}  // namespace brownian::dla::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
