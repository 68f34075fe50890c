#include "models/sketch/drawn_flow.hpp"

#include <fmt/format.h>

#include "core/reversed.hpp"
#include "core/system/parallel.hpp"
#include "models/sketch/flow.hpp"

namespace brownian::sketch {

DrawnFlow::DrawnFlow(Network& net, const Geology& geology, float spacing, Neighbours neighbours)
    : net_(net), geology_(geology), spacing_(spacing), neighbours_(std::move(neighbours)), nodes_(net.places.size()) {
  constexpr float kIncision = 215, kVolcanoIncision = 105, kUnderLimit = 0.35F, kUnderEnvelope = 0.9F,
                  kSiteMargin = 330, kFloodPlain = 1900, kCrater = 0.9F;
  constexpr int kNodesPerTask = 1024;
  const GuideMaps& guides = geology.guides;
  const int count = static_cast<int>(nodes_.size());
  parallelFor((count - 1) / kNodesPerTask + 1, [&](int task) {
    for (int i = task * kNodesPerTask; i < min((task + 1) * kNodesPerTask, count); ++i) {
      const vec2 place = net.places[i];
      Node& node = nodes_[i];
      node.envelope = guides.at(guides.envelope, place);
      node.mountain = guides.at(guides.mountain, place);
      const float volcanic = guides.at(guides.volcanic, place);
      node.incision = glm::mix(kIncision, kVolcanoIncision, volcanic);
      node.floor = guides.at(guides.floor, place);
      node.ceiling = std::max(std::min(kUnderLimit * guides.at(guides.limit, place, GuideMaps::kUnlimited),
                                       guides.at(guides.ceiling, place, GuideMaps::kUnlimited)),
                              std::max(kUnderEnvelope * node.envelope, node.floor));
      if (node.floor > 0) node.ceiling = std::min(node.ceiling, std::max(guides.at(guides.ceiling, place), node.floor));
      node.inSite = guides.at(guides.toSite, place, kSiteMargin) < kSiteMargin;
      node.nearSite = 1 - glm::smoothstep(0.0F, kFloodPlain, guides.at(guides.toSite, place, kFloodPlain));
      node.isDry = node.inSite || volcanic * node.mountain > kCrater;
    }
  });
  for (const Road& road : geology.drawing.roads) markRoad(road);
  for (const Course& river : geology.drawing.rivers) layRiver(river);
  for (int lake = 0; std::cmp_less(lake, geology.drawing.lakes.size()); ++lake) markLake(lake);
}

bool DrawnFlow::allows(int donor, int receiver) const {
  constexpr float kAlongRoad = 0.75F;  // a cosine
  const Node &from = nodes_[donor], &to = nodes_[receiver];
  if (from.receiver >= 0) return from.receiver == receiver;
  if (from.inSite || to.inSite) return from.inSite;
  const vec2 link = net_.places[receiver] - net_.places[donor];
  return to.road == vec2(0) || abs(glm::dot(link, from.road)) <= kAlongRoad * glm::length(link);
}

void DrawnFlow::markRoad(const Road& road) {
  constexpr float kBeside = 1.1F;  // in spacings of the nodes
  const Polyline line = resampled(road.line, spacing_ / 2);
  int node = nearestTo(line.front());
  for (std::size_t i = 1; i < line.size(); ++i) {
    for (int before = -1; std::exchange(before, node) != node;) node = stepTowards(line[i], node);
    const vec2 step = line[i] - line[i - 1], way = step / std::max(glm::length(step), 1.0F);
    nodes_[node].road = way;
    for (const int other : neighbours_(node)) {
      if (glm::distance(net_.places[other], vec2(line[i])) < kBeside * spacing_) nodes_[other].road = way;
    }
  }
}

bool DrawnFlow::isOutlet(int node, bool natural) const {
  constexpr float kOffshore = 90;
  if (nodes_[node].receiver >= 0) return false;
  const GuideMaps& guides = geology_.guides;
  return nodes_[node].isMouth || guides.at(guides.inland, net_.places[node]) < -kOffshore || natural;
}

float DrawnFlow::detourFor(int donor, int receiver) const {
  constexpr float kPerClimb = 60, kOverSummit = 8, kBySite = 2;
  return kPerClimb * std::max(nodes_[receiver].envelope - nodes_[donor].envelope, 0.0F) +
         spacing_ * (kOverSummit * nodes_[donor].mountain + kBySite * nodes_[donor].nearSite);
}

float DrawnFlow::squaredDistance(int node, vec2 place) const {
  return glm::dot(net_.places[node] - place, net_.places[node] - place);
}

int DrawnFlow::nearestTo(vec2 place) const {
  int best = 0;
  for (int node = 1; std::cmp_less(node, nodes_.size()); ++node) {
    if (squaredDistance(node, place) < squaredDistance(best, place)) best = node;
  }
  return best;
}

/// The neighbour of `start` that is nearest to the place, or `start` if none is nearer than that.
int DrawnFlow::stepTowards(vec2 place, int start) const {
  const int next = std::ranges::min(neighbours_(start), {}, [&](int node) { return squaredDistance(node, place); });
  return squaredDistance(next, place) < squaredDistance(start, place) ? next : start;
}

/// The nodes along a course, each a neighbour of the last, and the place on the course of each.
std::vector<int> DrawnFlow::chainOf(const Course& river, std::vector<vec2>& places) const {
  std::vector<int> chain{nearestTo(river.line.front())};
  std::vector<float> reached{0};  // the point of the course at which each became the nearest
  for (std::size_t point = 1; point < river.line.size(); ++point) {
    for (int next = 0; (next = stepTowards(river.line[point], chain.back())) != chain.back();) {
      const auto kept = static_cast<std::size_t>(std::ranges::find(chain, next) - chain.begin());
      const bool loops = kept < chain.size();
      chain.resize(kept + 1, next);
      reached.resize(kept + 1, loops ? 0 : static_cast<float>(point));
    }
  }
  const auto last = static_cast<float>(river.line.size() - 1);
  for (std::size_t k = 0; k < chain.size(); ++k) {
    const auto from = [&](std::size_t index) { return index < reached.size() ? reached[index] : last; };
    const float at =
        k == 0 ? 0 : (k + 1 == chain.size() ? last : (from(k - 1) + from(k) + from(k + 1) + from(k + 2)) / 4);
    const auto i = static_cast<std::size_t>(std::min(at, last - 1));
    places.emplace_back(glm::mix(river.line[i], river.line[i + 1], at - static_cast<float>(i)));
  }
  return chain;
}

bool DrawnFlow::flowsTo(int from, int node) const {
  while (from >= 0 && from != node) from = nodes_[from].receiver;
  return from == node;
}

void DrawnFlow::layRiver(const Course& river) {
  constexpr float kSpring = 7;  // km²
  constexpr int kTail = 3;      // nodes. A river that overshoots its junction by so little does not cross
  std::vector<vec2> places;
  const std::vector<int> chain = chainOf(river, places);
  const auto endsSoon = [&](int node) {
    for (int left = kTail; left > 0 && nodes_[node].receiver >= 0; --left) node = nodes_[node].receiver;
    return nodes_[node].receiver < 0 && !nodes_[node].isMouth;
  };
  float envelope = std::numeric_limits<float>::max();
  bool isSource = true;
  for (std::size_t k = 0; k < chain.size(); ++k) {
    Node& node = nodes_[chain[k]];
    const bool isLast = k + 1 == chain.size(), overshoots = k + kTail + 1 >= chain.size();
    if (net_.isDrawn[chain[k]] && (isLast || !endsSoon(chain[k]))) {
      if (overshoots) return;
      if (k > kTail && !isSource)
        addNew(net_.notes,
               {fmt::format("{} meets another river and flows into it; the rest of it is a river of its own.",
                            river.title)});
      isSource = true;
      continue;
    }
    net_.isDrawn[chain[k]] = true;
    net_.places[chain[k]] = places[k];
    node.inflow += (std::exchange(isSource, false) ? kSpring : 0) + river.inflow / static_cast<float>(chain.size());
    // It may start on a mountain, but cuts through any that it meets later.
    node.envelope = envelope = std::min(envelope, node.envelope);
    node.inSite = node.isDry = false;
    node.isMouth = isLast && river.endsAtOutlet;
    if (!isLast && !flowsTo(chain[k + 1], chain[k])) node.receiver = chain[k + 1];
  }
}

void DrawnFlow::markLake(int index) {
  constexpr float kShore = 1.3F;  // in spacings of the nodes
  const Polyline shore = simplified(closed(geology_.drawing.lakes[index].outline), spacing_ / 10);
  dvec2 low = shore[0], high = low;
  for (const dvec2 point : shore) {
    low = glm::min(low, point - double{kShore * spacing_});
    high = glm::max(high, point + double{kShore * spacing_});
  }
  bool hasNode = false;
  for (int i = 0; std::cmp_less(i, nodes_.size()); ++i) {
    const dvec2 place = net_.places[i];
    if (glm::clamp(place, low, high) != place || nodes_[i].inLake || isOutlet(i, false)) continue;
    nodes_[i].inLake = encloses(shore, place);
    hasNode = hasNode || nodes_[i].inLake;
    if (nodes_[i].inLake || distanceTo(shore, place) < kShore * spacing_) nodes_[i].lake = index;
  }
  if (hasNode) return;
  const int node = nearestTo((low + high) / 2.0);
  net_.places[node] = (low + high) / 2.0;
  nodes_[node].inLake = true;
  nodes_[node].lake = index;
}

void DrawnFlow::releaseBroken() {
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (nodes_[i].receiver != net_.receivers[i]) nodes_[i].receiver = -1;
  }
}

void DrawnFlow::drainLakes() {
  // The outlet is where a drawn river last leaves the lake, or else where most water does.
  const std::vector<int> order = upstreamFirst(net_.receivers);
  std::vector<float> flows(nodes_.size());
  for (std::size_t i = 0; i < flows.size(); ++i) flows[i] = nodes_[i].inLake ? (nodes_[i].receiver >= 0 ? 1e4F : 1) : 0;
  accumulateFlow(net_.receivers, order, flows);
  std::vector<int> outlets(geology_.drawing.lakes.size(), -1);
  for (const int i : order) {
    if (!nodes_[i].inLake) continue;
    int& outlet = outlets[nodes_[i].lake];
    if (outlet < 0 || flows[i] >= flows[outlet]) outlet = i;
  }
  for (int lake = 0; const int outlet : outlets) {
    if (outlet >= 0) drainLake(lake, outlet);
    ++lake;
  }
}

void DrawnFlow::drainLake(int index, int outlet) {
  constexpr float kSpring = 12;  // km², so that a stream runs through it
  std::vector<bool> isSettled(nodes_.size());
  for (int node = outlet; nodes_[node].lake == index && !isSettled[node]; node = net_.receivers[node]) {
    isSettled[node] = net_.isDrawn[node] = true;
    if (net_.receivers[node] != node) nodes_[node].receiver = net_.receivers[node];
  }
  // Breadth first over the lake, and then over its shores.
  std::vector<int> reached{outlet};
  for (const bool inLake : {true, false}) {
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (const int other : neighbours_(reached[next])) {
        Node& node = nodes_[other];
        if (isSettled[other] || node.lake != index || node.inLake != inLake || (!inLake && node.receiver >= 0))
          continue;
        isSettled[other] = true;
        node.receiver = reached[next];
        reached.push_back(other);
      }
    }
    if (inLake) nodes_[reached[std::min<std::size_t>(reached.size() - 1, 3)]].inflow += kSpring;
  }
}

void DrawnFlow::sumRises() {
  constexpr float kLeastFall = 0.02F, kDeepest = 0.55F;  // the second of the envelope
  const float base = geology_.rules.baseLevel;
  // A ceiling holds for all that lies downstream of it too.
  std::vector<float> ceilings(nodes_.size());
  std::ranges::transform(nodes_, ceilings.begin(), &Node::ceiling);
  for (const int i : net_.order) {
    float& below = ceilings[net_.receivers[i]];
    below = std::min(below, ceilings[i] - std::min(kLeastFall, ceilings[i] / 1000));
  }
  for (const int i : Reversed(net_.order)) {
    const Node& node = nodes_[i];
    const int receiver = net_.receivers[i];
    const float floor = std::max(
        node.floor, node.envelope - std::min(node.incision * fourthRoot(net_.areas[i]), kDeepest * node.envelope));
    const bool isFlat = node.inLake && nodes_[receiver].inLake;
    const float below = receiver == i ? 0 : net_.heights[receiver];
    const float height =
        receiver == i ? 0 : (isFlat ? below + kLeastFall : std::max(below + net_.heights[i], floor - base));
    net_.heights[i] = std::min(height, ceilings[i] - base);
  }
}

}  // namespace brownian::sketch
