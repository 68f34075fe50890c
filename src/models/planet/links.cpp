#include "models/planet/links.hpp"

#include <map>

#include "models/planet/noise.hpp"
#include "models/sketch/streams.hpp"

namespace brownian::planet {
namespace {

vec2 turned(vec2 tangent, float by) { return glm::normalize(tangent + by * perpendicular(tangent)); }

std::array<Link, 2> halvesOf(Link link) {
  constexpr float kRoughness = 0.3F;                   // the range of a midpoint's displacement, per the length
  constexpr float kWidthsInABend = 7;                  // half a meander's wavelength (Leopold and Wolman)
  constexpr float kMeander = 0.36F, kCrossing = 1.2F;  // its amplitude per the length, and the tangent between two
  constexpr float kTorrent = 0.004F;                   // the gradient from which a river does not meander
  const vec2 chord = link.to.place - link.from.place;
  const float length = std::max(glm::length(chord), 1e-3F);
  const float bend = kWidthsInABend * 2 * sketch::channelHalfWidth(std::max(link.flow, kLeastFlow));
  const uvec2 key(link.bits, ~link.bits);
  const vec2 random = centredPair(draw(key, 0));

  // A river is smooth at scales below its bends. At that scale, the two halves of a link swing to opposite sides.
  float aside = kRoughness * random.x * ramp(bend, 2 * bend, length);
  if (link.flow >= kLeastFlow && length >= bend && length < 2 * bend) {
    const float swing = ((link.bits & 1) != 0 ? 1.0F : -1.0F) *
                        ramp(kTorrent, kTorrent / 4, (link.from.height - link.to.height) / length);
    aside += kMeander * swing * (0.5F + random.y);
    link.from.tangent = turned(link.from.tangent, kCrossing * swing);
    link.to.tangent = turned(link.to.tangent, -kCrossing * swing);
  }
  const vec2 offset = chord / 2.0F + length / 8 * (link.from.tangent - link.to.tangent) + aside * perpendicular(chord);
  const vec2 heading = 1.5F * chord / length - 0.25F * (link.from.tangent + link.to.tangent);
  const Vertex middle{link.from.place + dvec2(offset), heading / std::max(glm::length(heading), 1e-6F),
                      (link.from.height + link.to.height) / 2};
  // The width goes as the root of the flow, and so grows evenly.
  const float root = (sqrt(link.flowAtStart) + sqrt(link.flow)) / 2,
              flow = std::clamp(root * root, link.flowAtStart, link.flow);
  return {Link{link.from, middle, link.area, flow, link.flowAtStart, draw(key, 1) & ~1U},
          Link{middle, link.to, link.area, link.flow, flow, draw(key, 2) | 1U}};
}

}  // namespace

void halve(std::vector<Link>& links) {
  std::vector<Link> halves;
  halves.reserve(2 * links.size());
  for (const Link& link : links) std::ranges::copy(halvesOf(link), std::back_inserter(halves));
  links = std::move(halves);
}

void feedSources(std::vector<Link>& rivers, const std::vector<Link>& streams) {
  std::map<std::pair<double, double>, Link*> sources;
  for (Link& river : rivers) {
    if (river.flowAtStart == 0) sources[{river.from.place.x, river.from.place.y}] = &river;
  }
  for (const Link& stream : streams) {
    const auto found = sources.find({stream.to.place.x, stream.to.place.y});
    if (found != sources.end())
      found->second->flowAtStart = std::min(found->second->flowAtStart + stream.flow, found->second->flow);
  }
}

}  // namespace brownian::planet
