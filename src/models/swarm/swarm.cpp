#include "models/swarm/swarm.hpp"

#include <fmt/format.h>

namespace brownian::swarm {

void Swarm::begin(const Plan& plan) {
  paint(plan.walls, WALL);
  paint(plan.seeds, 1);
  paintWhatIsDue();
}

void Swarm::paintWhatIsDue() {
  INVARIANT(painted_ == strokes_.size() || strokes_[painted_].tick >= queued());  // or it would never be painted
  for (; painted_ < strokes_.size() && strokes_[painted_].tick == queued(); ++painted_) {
    std::vector<uint> cells;
    strokes_[painted_].forEachCell({{0, 0}, rules.size}, [&](ivec2 cell) { cells.push_back(walkerOn(cell)); });
    paint(cells, strokes_[painted_].tool == kWallTool ? WALL : queued() + 1);
  }
  follow(state);
}

void Swarm::follow(const SwarmState& reported) {
  state = reported;
  if (std::ranges::binary_search(strokes_, state.tick, {}, &Stroke::tick)) state.lastGrowth = state.tick;
}

void Swarm::unpaintWhatIsAhead() {
  painted_ = std::ranges::upper_bound(strokes_, queued(), {}, &Stroke::tick) - strokes_.begin();
}

void HostSwarm::advance(int /*limit*/) {
  const int newlyStuck = tick();
  ++state.tick;
  state.stuck += newlyStuck;
  if (newlyStuck > 0) state.lastGrowth = state.tick;
  paintWhatIsDue();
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
      (strokes.size() > painted_ && strokes[painted_].tick < queued())) {
    return false;
  }
  strokes_ = strokes;
  paintWhatIsDue();
  return true;
}

}  // namespace brownian::swarm
