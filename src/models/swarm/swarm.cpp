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
    paint(strokes_[painted_].cells(rules.size), strokes_[painted_].wall ? WALL : state.tick + 1);
  }
}

void Swarm::advance(int limit) {
  tickTowards(min(min(limit, total()), painted_ < strokes_.size() ? strokes_[painted_].tick : kNoLimit));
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

bool Swarm::repaint(const std::string& strokes) {
  std::vector<Stroke> all = parseStrokes(strokes);
  if (all.size() < painted_ ||
      !std::ranges::equal(std::span(all).first(painted_), std::span(strokes_).first(painted_)) ||
      (all.size() > painted_ && all[painted_].tick < state.tick)) {
    return false;
  }
  strokes_ = std::move(all);
  paintWhatIsDue();
  return true;
}

}  // namespace brownian::swarm
