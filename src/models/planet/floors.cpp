#include "models/planet/floors.hpp"

#include "models/sketch/streams.hpp"

namespace brownian::planet {

Floor::Floor(const Link& of, const Locale& locale, uvec2 key)
    : link(&of), channel(of.flow >= kLeastFlow ? sketch::channelHalfWidth(of.flow) : 0) {
  constexpr float kWidestFloor = 1900, kLeastPerChannel = 1.3F, kTroughArea = 15, kWidestCurve = 1200;
  constexpr float kSteepest = 1.3F, kRaggedEdge = 1.3F, kCrossFall = 0.004F, kVariation = 0.7F;
  constexpr double kPatch = 7000;
  halfWidth = std::min(std::max(locale.floorWidth * sqrt(of.area), kLeastPerChannel * channel), kWidestFloor);
  steepest_ = kSteepest * locale.wallSlope;
  radius_ = std::min(lerp(locale.cirqueRadius, locale.troughRadius, of.area / (of.area + kTroughArea)) *
                         roughExp(kVariation * noiseAt(key, of.from.place / kPatch + 33.3)),
                     kWidestCurve / steepest_);
  range = std::min(kRaggedEdge * (halfWidth + radius_ * steepest_), kWidestValley);
  // It tilts as much as the stream falls, or each link would undercut the one before.
  const float gradient =
      (of.from.height - of.to.height) / std::max(static_cast<float>(glm::distance(of.from.place, of.to.place)), 1.0F);
  tilt_ = kCrossFall + std::min(gradient, steepest_ / 2);
  embankment = std::max(steepest_, 2 * gradient);
}

float Floor::heightAt(dvec2 place) const {
  const vec2 line = link->to.place - link->from.place, offset = place - link->from.place;
  const float along = std::clamp(glm::dot(offset, line) / std::max(glm::dot(line, line), 1e-6F), 0.0F, 1.0F);
  const float distance = glm::length(offset - along * line);
  if (distance >= range) return std::numeric_limits<float>::infinity();
  return lerp(link->from.height, link->to.height, along) + riseAt(distance);
}

std::vector<Floor> wideFloorsOf(const std::vector<Link>& links, const Geography& geography, const Locales& locales) {
  constexpr float kLeastArea = 25;
  const uvec2 key = geography.key(streams::kPlanetSections);
  std::vector<Floor> floors;
  for (const Link& link : links) {
    if (link.area >= kLeastArea) floors.emplace_back(link, locales.at(link.from.place), key);
  }
  return floors;
}

void halveOntoFloors(std::vector<Link>& links, const Geography& geography, const Locales& locales) {
  constexpr float kLarger = 2, kLeastFall = 0.02F;  // per the link's area, and of its fall
  const std::vector<Link> whole = links;
  std::vector<Floor> floors = wideFloorsOf(whole, geography, locales);
  const auto eastOf = [](const Floor& floor) { return floor.link->from.place.x; };
  std::ranges::sort(floors, {}, eastOf);
  double reach = 0;
  for (const Floor& floor : floors) reach = std::max(reach, floor.range + abs(floor.link->to.place.x - eastOf(floor)));

  halve(links);
  for (std::size_t i = 0; i < whole.size(); ++i) {
    Vertex& middle = links[2 * i].to;
    float height = middle.height;
    for (auto floor = std::ranges::lower_bound(floors, middle.place.x - reach, {}, eastOf);
         floor != floors.end() && eastOf(*floor) <= middle.place.x + reach; ++floor) {
      if (floor->link->area > kLarger * whole[i].area) height = std::min(height, floor->heightAt(middle.place));
    }
    links[2 * i + 1].from.height = middle.height =
        std::max(height, lerp(whole[i].to.height, whole[i].from.height, kLeastFall));
  }
}

}  // namespace brownian::planet
