#include "models/breakdown/discharge.hpp"

#include "core/error.hpp"
#include "core/system/platform.hpp"
#include "models/dla/walker_sources.hpp"

namespace brownian::breakdown {

Discharge::Discharge(Plan from)
    : plan(std::move(from)), limit_(static_cast<int>(plan.seeds.particles.size())), result_(plan.seeds) {
  if (const std::optional<Box>& framed = plan.apparatus.framed) {
    const dvec2 centre = (framed->low + framed->high) / 2.0;
    for (const dvec2 p : plan.apparatus.target)
      targetRadius_ = std::max(targetRadius_, glm::distance(p / double{DIAMETER}, centre));
  }
}

bool Discharge::raiseLimit(int limit) {
  limit_ = max(limit_, min(limit, total()));
  return state.count < limit_ && state.stop == STOP_NONE;
}

const Result& Discharge::resultWithStrike() {
  shown().strike = hasStruck() && std::ssize(shown().particles) == done() ? done() - 1 : -1;
  return result_;
}

std::string Discharge::stopReason() const {
  if (state.stop == STOP_NONE || done() < state.count || done() == total()) return {};
  if (state.stop == STOP_STRUCK) return fmt::format("The discharge reached the target at {} particles.", done());
  if (state.stop == STOP_LOST) return fmt::format("Growth ended at {} particles: no room is left for more.", done());
  return dla::stopMessage({}, state.stop, done());
}

Notes Discharge::notes() const {
  Notes all = plan.notes;
  if (!plan.apparatus.target.empty() && done() == total() && !hasStruck())
    all.push_back(
        fmt::format("The discharge did not reach the target with {} particles; allow more, or raise eta.", total()));
  return all;
}

WalkerSources Discharge::sources(const Box& cluster) const {
  const Apparatus& apparatus = plan.apparatus;
  if (!apparatus.block && apparatus.target.empty())
    return dla::walkerSourcesOf({.rules = {.source = plan.rules.source, .wall = plan.rules.wallSize.x / 2}}, cluster);
  // In the open, the far sides of a wide square stand for infinity, where no charge is.
  const Box box = apparatus.block.value_or(*apparatus.framed);
  const dvec2 extent = box.high - box.low;
  const double widest = std::max(extent.x, extent.y);
  const dvec2 beyond = glm::max(cluster.high - box.high, box.low - cluster.low) / widest;
  const double side =
      std::max(widest * (4 + 2 * std::floor(std::max({beyond.x, beyond.y, 0.0}) + 0.3)), 2.5 * targetRadius_);
  const bool walled = apparatus.block.has_value(), charged = apparatus.target.empty();
  return {.centre = dvec2(box.low + box.high) / 2.0,
          .side = walled ? 1.02 * widest : side,
          .container = walled ? std::optional(extent) : std::nullopt,
          .sample =
              [=](const WalkerSources& square, int count) {
                return tabulate(ivec2(count), [&](ivec2 p) {
                  const dvec2 place = square.placeOf(p, count);
                  const bool open = !walled || glm::clamp(place, dvec2(box.low), dvec2(box.high)) == place;
                  return vec2(open, open && charged);
                });
              },
          .electrode = apparatus.target};
}

const Landings& Discharge::landings(bool wait) {
  const std::vector<ivec4>& cluster = std::get<ParticleSet>(wait ? result() : recentResult()).particles;
  if (!prober_ || (wait && cluster.size() != landings_.weights.size())) prober_ = makeProber(plan);
  const double wanted = landings_.follow(static_cast<int>(cluster.size()), landed_, wait);
  for (bool more = true; more && landed_ < wanted; more = wait) {
    if (wait && platform::interrupted()) throw Interrupted();
    landed_ += max(prober_->probe(cluster, landings_.weights), 1);
    ++landings_.version;
  }
  landings_.settled = landed_ >= wanted;
  return landings_;
}

}  // namespace brownian::breakdown
