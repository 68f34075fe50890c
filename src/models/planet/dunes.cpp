// Transverse ridges, in rows that are fixed to the chart. Their crests wind, and are lowest where they run ahead, so
// with little sand they break up into barchans.
#include "models/planet/dunes.hpp"

namespace brownian::planet {

void addDunes(sketch::Plan& plan, const Geography& geography, const sketch::Units& units, dvec2 corner, float square) {
  constexpr ivec2 kWind{31457, 9175};  // in Q15. The chart turns against the compass, so it varies over the globe
  constexpr float kRowSpacing = 760, kStep = 80, kHeight = 110, kToe = 16, kWindwardRatio = 0.375F;
  constexpr float kWave = 130, kLongWave = 420, kSmallLength = 190, kPhases = 1 << 10;
  constexpr float kReach = 1300;  // of a row's sand from its line
  sketch::SketchRules& rules = plan.rules;
  rules.smallDuneKey = geography.key(streams::kPlanetSmallDunes);
  rules.wind = kWind;
  rules.repose = units.slope(sketch::kSandRepose);
  rules.windwardRatio = nearest(kWindwardRatio * Q15_ONE);
  rules.toe = units.height(kToe);
  rules.smallDuneHeight = units.height(sketch::kSmallDuneHeight);
  rules.smallDuneRate = nearest(kPhases * Q15_ONE / static_cast<float>(units.length(kSmallLength)));

  const dvec2 wind = dvec2(kWind) / double{Q15_ONE};
  const dvec2 origin(glm::dot(corner, wind), glm::dot(corner, dvec2(-wind.y, wind.x)));
  const ivec2 originInUnits = sketch::placeInWind(rules, {0, 0});
  const uvec2 key = geography.key(streams::kPlanetDunes);
  // Along the wind and across it from the tile's corner, and the height.
  const auto pointAt = [&](int row, int step) {
    const dvec2 place(row * double{kRowSpacing}, step * double{kStep});
    const float ahead = noiseAt(key, {place.y / 620, 1.7 * row}), drift = noiseAt(key, place / 4300.0 + 0.5);
    const float supply = noiseAt(key, place / dvec2(2600, 3400) - 70.5);
    return vec3(place - origin + dvec2(kWave * ahead + kLongWave * drift, 0),
                kHeight * std::clamp(0.62F - 0.4F * ahead + 0.5F * supply, 0.0F, 1.25F) - kToe);
  };
  const auto onTile = [&](vec2 inWind) { return inWind.x * vec2(wind) + inWind.y * perpendicular(wind); };
  const dvec2 low = origin - dvec2(kReach, kReach + square * wind.y),
              high = origin + double{kReach} + double{square} * dvec2(wind.x + wind.y, wind.x);
  const dvec2 spacing(kRowSpacing, kStep);
  const Rect places = units.bounds(vec2(0), vec2(square), 0);
  forEach({glm::floor(low / spacing), glm::ceil(high / spacing)}, [&](ivec2 p) {
    const vec3 a = pointAt(p.x, p.y), b = pointAt(p.x, p.y + 1);
    const float range =
        (std::max(a.z, b.z) + kToe + sketch::SMALL_DUNE_CLEARANCE * sketch::kSmallDuneHeight) / sketch::kSandRepose;
    const vec2 upwind = onTile({range - range / kWindwardRatio, 0}), first = onTile(a), second = onTile(b);
    const Rect bounds = units.bounds(first, second, range).with(units.bounds(first + upwind, second + upwind, range));
    if (std::max(a.z, b.z) == -kToe || bounds.within(places).empty()) return;
    sketch::Crest crest = units.crest(a, b, range, kWindwardRatio);
    crest.lee.from += originInUnits;
    crest.windward.from += ivec2(scaleQ15(originInUnits.x, rules.windwardRatio), originInUnits.y);
    plan.crests.items.push_back(crest);
    plan.crests.bounds.push_back(bounds);
  });
}

}  // namespace brownian::planet
