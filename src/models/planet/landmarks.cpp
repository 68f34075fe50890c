// Each kind rates the links of the coarsest rivers. A vertex lies on its river at every level, so only a summit and a
// river's mouth need the finer ones.
#include "models/planet/landmarks.hpp"

namespace brownian::planet {
namespace {

bool meetsSea(const Link& link) { return link.from.height > 0 && link.to.height <= 0; }

/// 0 where there is no such landmark.
float meritOf(Landmark kind, const Link& link, const Geography& geography) {
  const Locale locale = geography.localeAt(link.from.place);
  const float height = link.from.height;
  const float warmth = locale.temperature - static_cast<float>(NativeClimate::kLapseRate) * height;
  const float isFed = link.flowAtStart > 0 ? 1 : 0.1F;  // at a source there is only a brook
  if (locale.iceSheet > 0) return 0;
  switch (kind) {
    case Landmark::Summit:  // by preference one with snow
      return locale.risen(std::max(height, 0.0F), 2500 * locale.steepness) * (0.2F + locale.aretes) *
             (1 + ramp(0, 0.3F, locale.runoff));
    case Landmark::Valley:  // a wooded one, under high peaks, and by preference snowy ones
      return isFed * locale.aretes * ramp(0.2F, 1.4F, locale.runoff) * ramp(0.6F, 0.1F, locale.troughs) *
             ramp(100, 600, height) * ramp(1.5F, 3.5F, warmth) *
             (0.003F + 0.05F * ramp(15, 9, warmth) + ramp(8, 4.5F, warmth));
    case Landmark::Fjord:
      return height < 0 ? ramp(0.3F, 1, locale.troughs) * ramp(0, 0.2F, locale.land) * ramp(-12, 5, locale.temperature)
                        : 0;
    case Landmark::Canyon:
      return locale.strata * std::max(kCanyonRim - height, 0.0F) * ramp(0, 300, height) *
             ramp(0.25F, 0.05F, locale.compression) * (link.flowAtStart >= kLeastFlow ? 1 : 0.5F) /
             (1 + 30 * locale.runoff);
    case Landmark::Dunes: return height > 0 ? ramp(0.5F, 1, locale.dunes) * (1 + locale.land) / sqrt(link.area) : 0;
    case Landmark::Mouth: return meetsSea(link) && link.flow >= kLeastFlow ? sqrt(link.flow) : 0;
  }
  return 0;
}

/// Climbs to the highest point nearby, on each level in turn.
dvec2 summitNear(const World& world, dvec2 place) {
  for (int level = world.coarsestLevel(); level >= 0; --level) {
    const int reach = level == kStreamLevel ? 64 : 4;  // the first level that has the crests looks furthest
    const ivec2 middle = nearestPoint(place, spacingOf(level));
    const Rect window = Rect{middle, middle}.grown(reach, reach + 1);
    const Grid<ivec4> lattice = world.lattice(level, window);
    const auto highest =
        static_cast<int>(std::ranges::max_element(lattice.all(), {}, &ivec4::x) - lattice.all().begin());
    place = dvec2(window.low + ivec2(highest % window.size().x, highest / window.size().x)) * spacingOf(level);
  }
  return place;
}

dvec2 mouthOf(const World& world, Link link) {
  for (int level = world.coarsestLevel(); level > 0; --level) {
    std::vector<Link> halves{link};
    halve(halves);
    link = halves[meetsSea(halves[0]) ? 0 : 1];
  }
  return link.from.place;
}

}  // namespace

std::optional<dvec3> findLandmark(const World& world, Landmark kind, const std::optional<dvec3>& near) {
  constexpr double kNear = 0.1;  // the radians at which a landmark's merit is halved
  const Geography& geography = world.geography();
  const std::vector<Link> links = world.linksIn(world.coarsestLevel(), geography.coarsestPoints());
  const Link* best = nullptr;
  double most = 0;
  for (const Link& link : links) {
    double merit = meritOf(kind, link, geography);
    if (merit > 0 && near) {
      const dvec3 apart = (geography.chart().directionAt(link.from.place) - *near) / kNear;
      merit /= 1 + glm::dot(apart, apart);
    }
    if (merit > most) best = &link;
    most = std::max(merit, most);
  }
  if (best == nullptr) return std::nullopt;
  dvec2 place = best->from.place;
  if (kind == Landmark::Summit) place = summitNear(world, place);
  if (kind == Landmark::Mouth) place = mouthOf(world, *best);
  return geography.chart().directionAt(place);
}

}  // namespace brownian::planet
