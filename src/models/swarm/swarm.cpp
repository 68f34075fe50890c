#include "models/swarm/swarm.hpp"

#include <fmt/format.h>

namespace brownian::swarm {

void Swarm::begin(const Plan& plan) {
  paint(plan.walls, WALL);
  paint(plan.seeds, 1);
  paintWhatIsDue();
}

void Swarm::paintWhatIsDue() {
  for (; painted_ < strokes_.size() && strokes_[painted_].tick == state.tick; ++painted_) {
    state.lastGrowth = state.tick;
    std::vector<uint> cells;
    strokes_[painted_].forEachCell({{0, 0}, rules.size}, [&](ivec2 cell) { cells.push_back(walkerOn(cell)); });
    paint(cells, strokes_[painted_].tool == kWallTool ? WALL : state.tick + 1);
  }
}

void Swarm::advance(int limit) {
  tickTowards(min(min(limit, total()), painted_ < strokes_.size() ? strokes_[painted_].tick : kNoLimit));
  INVARIANT(painted_ == strokes_.size() || strokes_[painted_].tick >= state.tick);  // or it would never be painted
  paintWhatIsDue();
}

void Swarm::endTick(int newlyStuck) {
  ++state.tick;
  state.stuck += newlyStuck;
  if (newlyStuck > 0) state.lastGrowth = state.tick;
}

std::string Swarm::stopReason() const {
  if (done() >= total() || !swarmEnded(rules, state)) return {};
  if (state.stuck >= rules.enough)
    return fmt::format("Growth ended at tick {}: {} walkers have stuck.", done(), state.stuck);
  return fmt::format("Growth ended at tick {}: no walker has reached the cluster for {} ticks.", done(),
                     rules.patience);
}

std::map<std::string, std::int64_t> Swarm::counters() {
  const std::vector<uint>& walkers = std::get<Lattice>(result()).walkers;
  return {{"stuck", state.stuck}, {"walkers", std::ssize(walkers) - std::ranges::count(walkers, STUCK)}};
}

bool Swarm::repaint(const std::vector<Stroke>& strokes) {
  if (strokes.size() < painted_ ||
      !std::ranges::equal(std::span(strokes).first(painted_), std::span(strokes_).first(painted_)) ||
      (strokes.size() > painted_ && strokes[painted_].tick < state.tick)) {
    return false;
  }
  strokes_ = strokes;
  paintWhatIsDue();
  return true;
}

}  // namespace brownian::swarm
