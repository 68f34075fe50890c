// The swarm in vectors and threads. A byte per cell says whether it is solid or beside the cluster, so that nearly
// every step costs one lookup.
#include <array>

#include "core/system/parallel.hpp"
#include "models/swarm/swarm.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/swarm/cpu_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace brownian::swarm::HWY_NAMESPACE {
namespace {

class CpuSwarm final : public HostSwarm {
 public:
  explicit CpuSwarm(const Plan& plan)
      : HostSwarm(plan),
        result_(Lattice{Grid<int>(plan.rules.size), plan.walkers}),
        marks_(plan.rules.size + ivec2(0, 1)) {}
  const Result& result() override { return result_; }

 private:
  enum Mark : std::uint8_t { kOpen, kBeside, kSolid };
  static constexpr int kBlock = 512;

  bool fill(ivec2 at, int value) {
    if (marks_[at] == kSolid) return false;
    marks_[at] = kSolid;
    std::get<Lattice>(result_).cells[at] = value;
    for (int which = 0; which < rules.neighbours && value != WALL; ++which) {
      Mark& mark = marks_[stepFrom(rules, at, neighbourOffset(which))];
      mark = std::max(mark, kBeside);
    }
    return true;
  }

  void paint(const std::vector<uint>& cells, int value) override {
    for (const uint cell : cells) fill(cellOf(cell), value);
  }

  template <bool Drifts>
  void stepBlock(int first, int count, std::vector<int>& claimants) {
    uint* walkers = std::get<Lattice>(result_).walkers.data() + first;
    const SwarmRules r = rules;
    const uvec2 key = itemKey(r.key, state.tick);
    const uvec2 driftKey = itemKey(r.driftKey, state.tick);
    const int nowhere = r.size.x * r.size.y;  // a cell of the spare row, always open, for walkers that are stuck
    std::array<uint, kBlock> before;
    std::array<int, kBlock> targets;
    INDEPENDENT_ITERATIONS
    for (int i = 0; i < count; ++i) {
      const uint walker = before[i] = walkers[i];
      const int stuck = static_cast<int>(walker) >> 31;
      const ivec2 at = cellOf(walker & ~stuck);
      ivec2 offset = randomOffset(r, draw(key, first + i));
      if (Drifts) offset = driftedOffset(r, at, offset, draw(driftKey, first + i));
      const ivec2 target = stepFrom(r, at, offset);
      walkers[i] = walkerOn(target) | stuck;
      targets[i] = (nowhere & stuck) | ((target.y * r.size.x + target.x) & ~stuck);
    }
    const Mark* marks = marks_.row(0);
    for (int i = 0; i < count; ++i) {
      if (marks[targets[i]] == kOpen) continue;
      if (marks[targets[i]] == kSolid) walkers[i] = before[i];
      if (marks_[cellOf(walkers[i])] == kBeside && wantsToStick(r, draw(key, first + i)))
        claimants.push_back(first + i);
    }
  }

  int tick() override {
    constexpr int kWorthAThread = 1 << 16;
    const int parts = clamp(rules.walkers / kWorthAThread, 1, threadCount());
    const int perPart = rules.walkers / parts + 1;
    std::vector<std::vector<int>> claimants(parts);
    parallelFor(parts, [&](int part) {
      const int end = min((part + 1) * perPart, rules.walkers);
      for (int first = part * perPart; first < end; first += kBlock) {
        const int count = min(kBlock, end - first);
        rules.drift != 0 ? stepBlock<true>(first, count, claimants[part])
                         : stepBlock<false>(first, count, claimants[part]);
      }
    });

    std::vector<uint>& walkers = std::get<Lattice>(result_).walkers;
    int newlyStuck = 0;
    for (const std::vector<int>& part : claimants) {
      for (const int index : part) {
        if (!fill(cellOf(walkers[index]), birthIn(state.tick))) continue;
        walkers[index] = STUCK;
        ++newlyStuck;
      }
    }
    return newlyStuck;
  }

  Result result_;
  Grid<Mark> marks_;
};

}  // namespace

std::unique_ptr<Run> startVectors(const Plan& plan) { return startSwarm<CpuSwarm>(plan); }

}  // namespace brownian::swarm::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brownian::swarm {

HWY_EXPORT(startVectors);

std::unique_ptr<Run> startCpu(const Plan& plan) { return HWY_DYNAMIC_DISPATCH(startVectors)(plan); }

}  // namespace brownian::swarm
#endif
