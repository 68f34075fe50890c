// Many walkers at once (Voss, 1984). At each tick all of them step, unless the cluster or a wall is in the way. Those
// beside the cluster as it stood when the tick began may stick; of several in one cell, the lowest does.
#include "models/swarm/swarm.hpp"

namespace brownian::swarm {
namespace {

class Reference final : public HostSwarm {
 public:
  explicit Reference(const Plan& plan) : HostSwarm(plan), result_(Lattice{Grid<int>(plan.rules.size), plan.walkers}) {}
  const Result& result() override { return result_; }

 private:
  void paint(const std::vector<uint>& cells, int value) override {
    for (const uint cell : cells) {
      int& painted = std::get<Lattice>(result_).cells[cellOf(cell)];
      if (painted == 0) painted = value;
    }
  }

  int tick() override {
    Grid<int>& cells = std::get<Lattice>(result_).cells;
    std::vector<uint>& walkers = std::get<Lattice>(result_).walkers;
    const uvec2 key = itemKey(rules.key, state.tick);
    const uvec2 driftKey = itemKey(rules.driftKey, state.tick);
    const int birth = birthIn(state.tick);
    int newlyStuck = 0;
    for (uint index = 0; index < walkers.size(); ++index) {
      if (walkers[index] == STUCK) continue;
      ivec2 at = cellOf(walkers[index]);
      const uint bits = draw(key, index);
      ivec2 offset = randomOffset(rules, bits);
      if (rules.drift != 0) offset = driftedOffset(rules, at, offset, draw(driftKey, index));
      const ivec2 target = stepFrom(rules, at, offset);
      if (cells[target] == 0 || cells[target] == birth) at = target;
      walkers[index] = walkerOn(at);

      if (cells[at] == 0 && wantsToStick(rules, bits) && besideCluster(cells, at, birth)) {
        cells[at] = birth;
        walkers[index] = STUCK;
        ++newlyStuck;
      }
    }
    return newlyStuck;
  }

  bool besideCluster(const Grid<int>& cells, ivec2 at, int bornBefore) const {
    for (int which = 0; which < rules.neighbours; ++which) {
      const int cell = cells[stepFrom(rules, at, neighbourOffset(which))];
      if (cell > 0 && cell < bornBefore) return true;
    }
    return false;
  }

  Result result_;
};

}  // namespace

std::unique_ptr<Run> startReference(const Plan& plan) { return startSwarm<Reference>(plan); }

}  // namespace brownian::swarm
