#include "models/dla/walker_sources.hpp"

#include "models/dla/growth.hpp"

namespace brownian::dla {
namespace {

/// Rounded up to one of few values, so that it seldom changes as the cluster grows.
double inSteps(double length) { return std::exp2(std::ceil(4 * std::log2(length + 16)) / 4); }

WalkerSources inContainer(const Plan& plan) {
  const DlaRules& rules = plan.rules;
  const dvec2 extent = dvec2(ivec2(rules.containerCells) << (rules.containerCorner.w - Q12));
  return {.centre = dvec2(rules.containerCorner) / double{DIAMETER} + extent / 2.0,
          .side = 1.02 * std::max(extent.x, extent.y),
          .container = extent,
          .sample = [&plan](const WalkerSources& square, int count) {
            const Kernels<2> kernels(plan);
            return tabulate(ivec2(count), [&](ivec2 p) {
              return vec2(kernels.withinWalls(ivec2(square.placeOf(p, count) * double{DIAMETER})) ? 1 : 0);
            });
          }};
}

}  // namespace

WalkerSources walkerSourcesOf(const Plan& plan, const Box& cluster) {
  const int source = plan.rules.source;
  if (source == SOURCE_INSIDE) return inContainer(plan);
  const double wall = 1.0 * plan.rules.wall / DIAMETER;
  const dvec2 extent = cluster.high - cluster.low;
  WalkerSources sources{.side = 1.05 * inSteps(extent.x)};
  if (source == SOURCE_ABOVE) {
    sources.side = std::max(2.05 * wall, 2.5 * inSteps(cluster.high.y));
    sources.centre.y = 0.49 * sources.side;
  } else if (source == SOURCE_AROUND) {
    sources.side = 1.4 * inSteps(glm::length(extent));
    sources.centre = glm::round(dvec2(cluster.low + cluster.high) * 16.0 / sources.side) * sources.side / 32.0;
    sources.endless = true;
  }
  sources.sample = [=](const WalkerSources& square, int count) {
    return tabulate(ivec2(count), [&](ivec2 p) {
      const dvec2 place = square.placeOf(p, count);
      const double radius = glm::distance(place, square.centre) / (square.side / 2);
      const bool inCircle = radius < 0.99;
      if (source == SOURCE_AROUND) return vec2(inCircle, inCircle && radius > WalkerSources::kRim);
      if (source == SOURCE_CENTRE) return vec2(glm::length(place) < extent.x / 2, radius < 0.01);
      const bool open = std::abs(place.x) < wall && place.y > -square.side / count;
      return vec2(open, open && p.y == count - 1);
    });
  };
  return sources;
}

}  // namespace brownian::dla
