#include "models/sketch/segments.hpp"

#include "models/sketch/units.hpp"

namespace brownian::sketch {
namespace {

/// Calls `visit` with the ends of each link of a stream that shows on the land. Links are no shorter than the samples
/// can show, but end at every junction, so that both rivers have the same height there. No dry bed shows on a glacier
/// or among dunes.
template <class Visit>
void forEachLink(const Solution& land, float sampleSpacing, Visit visit) {
  constexpr float kShortest = 0.6F, kLeastDryArea = 200, kLeastWetArea = 15;  // in samples
  const float sampleArea = sampleSpacing * sampleSpacing / 1e6F;
  const Surface& surface = land.surface;
  for (const Stream& stream : land.streams) {
    const Station* from = &stream.stations.front();
    for (const Station& to : stream.stations) {
      const bool isKept = &to == &stream.stations.back() || (to.isJunction && &to != from);
      if (!isKept && glm::distance(from->place, to.place) < kShortest * sampleSpacing) continue;
      const Station& a = *std::exchange(from, &to);
      const bool isLarge = a.isBelowDrawn || a.area >= (a.flows ? kLeastWetArea : kLeastDryArea) * sampleArea;
      if (isLarge && surface.holds(a.place) && surface.holds(to.place) && a.surface > 0 &&
          (a.flows ||
           !(surface.isIceAt(to.place) || GuideMaps::valueAt(surface.dunes, surface.nearestTo(to.place)) > 0)))
        visit(stream, a, to);
    }
  }
}

void addRivers(Plan& plan, const Solution& land, const Units& units, float sampleSpacing, const Rect& map) {
  const float cell = land.surface.cell;
  forEachLink(land, sampleSpacing, [&](const Stream& stream, const Station& a, const Station& b) {
    const RiverWidths widths(a.area, sampleSpacing, cell);
    const Rect bounds = units.bounds(a.place, b.place, widths.half + widths.bank);
    if (bounds.within(map).empty()) return;
    const vec3 from(a.place, land.strata(a.surface)), to(b.place, land.strata(b.surface));
    plan.rivers.items.push_back(units.river(from, to, widths, channelDepth(a.area),
                                            stream.isOxbow ? STILL : (a.flows ? FLOWING : DRY_BED),
                                            stream.isOxbow ? 0 : nearest(a.area * 1e6F / (kFlowCell * kFlowCell))));
    plan.rivers.bounds.push_back(bounds);
  });
}

/// How far the sand of a segment reaches, on the lee side.
float sandRange(vec3 a, vec3 b, const DuneField& dunes) {
  return (std::max(a.z, b.z) + dunes.toe + SMALL_DUNE_CLEARANCE * kSmallDuneHeight) / kSandRepose;
}

void addCrests(Plan& plan, const DuneField& dunes, const Units& units, const Rect& map) {
  const vec3 squeeze(static_cast<float>(plan.rules.windwardRatio) / Q15_ONE, 1, 1);
  for (const DuneField::Crest& crest : dunes.crests) {
    for (std::size_t i = 1; i < crest.size(); ++i) {
      const vec3 a = crest[i - 1], b = crest[i];
      const float range = sandRange(a, b, dunes);
      const vec2 upwind = dunes.wind * (range - range / squeeze.x), first = dunes.toMap(a), second = dunes.toMap(b);
      const vec2 low = glm::min(first, second), high = glm::max(first, second);
      const Rect bounds = units.bounds(glm::min(low, low + upwind), glm::max(high, high + upwind), range);
      if (bounds.within(map).empty()) continue;
      plan.crests.items.push_back(units.crest(a, b, range, squeeze.x));
      plan.crests.bounds.push_back(bounds);
    }
  }
}

}  // namespace

void addSegments(Plan& plan, const Solution& land, float sampleSpacing, float unitsPerMetre) {
  const float cell = land.surface.cell;
  const DuneField& dunes = land.dunes;
  float longest = 0;
  forEachLink(land, sampleSpacing, [&](const Stream&, const Station& a, const Station& b) {
    const RiverWidths widths(a.area, sampleSpacing, cell);
    longest = std::max({longest, widths.half + widths.bank, glm::distance(a.place, b.place)});
  });
  for (const DuneField::Crest& crest : dunes.crests) {
    for (std::size_t i = 1; i < crest.size(); ++i)
      longest = std::max({longest, sandRange(crest[i - 1], crest[i], dunes), glm::distance(crest[i - 1], crest[i])});
  }
  const Units units(cell, longest, unitsPerMetre);
  const int side = (plan.lattice.size().x - 1 - 2 * LATTICE_APRON) * PLACE_CELL;
  const Rect map{ivec2(0), ivec2(side + 1)};
  SketchRules& shared = plan.rules;
  shared.segmentShift = units.shift;
  if (!dunes.crests.empty()) {
    constexpr float kWave = 1 << 10;
    shared.wind = {nearest(dunes.wind.x * Q15_ONE), nearest(dunes.wind.y * Q15_ONE)};
    shared.repose = units.slope(kSandRepose);
    shared.windwardRatio = nearest(dunes.windwardRatio * Q15_ONE);
    shared.toe = units.height(dunes.toe);
    shared.smallDuneHeight = units.height(kSmallDuneHeight);
    shared.smallDuneRate = nearest(kWave * Q15_ONE / static_cast<float>(units.length(kSmallDuneLength)));
  }
  addRivers(plan, land, units, sampleSpacing, map);
  addCrests(plan, dunes, units, map);
}

}  // namespace brownian::sketch
