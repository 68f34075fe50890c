#include "models/dla/plan.hpp"

#include <fmt/format.h>

namespace brownian::dla {

int patienceFor(int source, double stickiness) {
  constexpr int kBirths = 8192;
  return (source == SOURCE_INSIDE ? kBirths * BIRTH_MOVES : 30000) + nearest(2000 / stickiness);
}

DlaRules Plan::probeRules() const {
  DlaRules probing = rules;
  probing.key = probeKey;
  probing.stickiness = Q16_ONE;
  probing.patience = patienceFor(rules.source, 1);
  probing.probing = 1;
  return probing;
}

std::string stopMessage(const DlaRules& rules, int stop, int particles) {
  if (stop == STOP_NONE) return {};
  const char* reason = "the cluster reached the edge of the world";
  if (stop == STOP_LOST) reason = "walkers no longer reach the cluster; lower --drift to grow further";
  if (stop == STOP_LOST && rules.source == SOURCE_INSIDE)
    reason = rules.drift == 0
                 ? "the container is full; raise --container-size, or paint more of it, to grow further"
                 : "the container is as full as the drift allows; raise --container-size, or lower --drift";
  if (stop == STOP_FULL) reason = "the ring is full to its centre; raise --seed-size to grow further";
  return fmt::format("Growth ended at {} particles: {}.", particles, reason);
}

}  // namespace brownian::dla
