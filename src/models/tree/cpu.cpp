// The same walks in strides. Each cell knows how many moves from it are sure to meet neither the tree nor the edge,
// and a table gives the sum of each group of four moves.
#include "models/tree/tree.hpp"

namespace brownian::tree {
namespace {

class CpuTree final : public HostTree {
 public:
  explicit CpuTree(const Plan& plan)
      : HostTree(plan), clearance_(plan.rules.size + 2 * kReach), stamp_(ivec2(2 * kReach + 1)) {
    const ivec2 size = plan.rules.size;
    forEach({{0, 0}, size}, [&](ivec2 p) {
      const ivec2 toOutside = glm::min(p + 1, size - p);
      clearance_[p + kReach] = static_cast<std::uint8_t>(min(min(toOutside.x, toOutside.y), kReach + 1));
    });
    forEach(stamp_.rect(),
            [&](ivec2 p) { stamp_[p] = static_cast<std::uint8_t>(max(abs(p.x - kReach), abs(p.y - kReach))); });
    for (int all = 0; all < MOVE_GROUPS; ++all) {
      for (int i = 0, group = all; i < 4; ++i, group = laterMoves(group)) sums_[all] += offsetOf(firstMove(group));
    }
    CpuTree::cellWasSet(size / 2);
  }

 private:
  static constexpr int kReach = 32;

  int offsetOf(ivec2 p) const { return p.y * clearance_.size().x + p.x; }
  ivec2 cellAt(int offset) const { return ivec2(offset % clearance_.size().x, offset / clearance_.size().x) - kReach; }

  template <uint Groups>
  KERNEL void stride(TreeWalker& w, int& at) const {
    for (uint i = 0; i < Groups; ++i) at += sums_[moveGroup(w.key, ((w.moves >> 2) + i) & (~0U >> 2))];
    w.moves += 4 * Groups;
  }

  void walk(TreeWalker& walker, int groups) override {
    const std::uint8_t* clearance = clearance_.row(0);
    TreeWalker w = walker;
    int at = offsetOf(w.position + kReach);
    for (; groups > 0 && w.ended == 0; --groups) {
      if (clearance[at] > 32) {
        stride<8>(w, at);
      } else if (clearance[at] > 12) {
        stride<3>(w, at);
      } else if (clearance[at] > 4) {
        stride<1>(w, at);
      } else {
        creep(w, at);
      }
    }
    w.position = cellAt(at);
    walker = w;
  }

  /// One group, a move at a time.
  KERNEL void creep(TreeWalker& w, int& at) const {
    int group = moveGroup(w.key, w.moves / 4);
    for (int i = 0; i < 4; ++i, group = laterMoves(group)) {
      const int target = at + offsetOf(firstMove(group));
      if (clearance_.row(0)[target] != 0) {
        ++w.moves;
        at = target;
      } else if (insideWorld(rules(), cellAt(target))) {
        w.ended = 1;
        return;
      } else {
        ++w.moves;
        placeAtRandom(rules(), w);
        at = offsetOf(w.position + kReach);
      }
    }
  }

  void cellWasSet(ivec2 cell) override {
    for (int y = 0; y < stamp_.size().y; ++y) {
      std::uint8_t* row = &clearance_[cell + ivec2(0, y)];
      const std::uint8_t* distances = stamp_.row(y);
      for (int x = 0; x <= 2 * kReach; ++x) row[x] = std::min(row[x], distances[x]);
    }
  }

  Grid<std::uint8_t> clearance_;  ///< moves to the nearest cell that is set or outside, with a border of kReach
  Grid<std::uint8_t> stamp_;
  std::array<int, MOVE_GROUPS> sums_{};
};

}  // namespace

std::unique_ptr<Run> startCpu(const Plan& plan) { return std::make_unique<CpuTree>(plan); }

}  // namespace brownian::tree
