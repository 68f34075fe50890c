// As in a sketch, each stream has a floor that curves up into its walls. The walls go on at the threshold slope of
// their rock, which is an eikonal equation, and meet in crests.
#include "models/planet/hillsides.hpp"

#include "models/planet/ravines.hpp"
#include "models/sketch/eikonal.hpp"
#include "models/sketch/surface.hpp"

namespace brownian::planet {
namespace {

using sketch::kUnreached;

/// Lowers the heights to each stream's floor. Returns the least heights that keep the streams from being undercut.
Grid<float> layFloors(Valleys& land, const Geography& geography, const Locales& locales,
                      const std::vector<Link>& links) {
  constexpr float kAlluvium = 0.03F, kEdgeLength = 900, kRaggedEdge = 0.3F;
  const uvec2 key = geography.key(streams::kPlanetSections);
  const Grid<float> stretch = tabulate(land.heights.size(), [&](ivec2 p) {
    return roughExp(kRaggedEdge * noiseAt(key, land.placeOf(p) / double{kEdgeLength}));
  });
  Grid<float> least = tabulate(land.heights.size(), [](ivec2) { return -kUnreached; });
  const vec2 extent = vec2(land.heights.size()) * land.spacing;
  for (const Link& link : links) {
    const vec2 a = land.offsetOf(link.from.place), b = land.offsetOf(link.to.place);
    const Floor floor(link, locales.at(link.from.place), key);
    const float range = floor.range + 2 * land.spacing;
    if (glm::distance(a, glm::clamp(a, vec2(0), extent)) > range + glm::distance(a, b)) continue;
    land.forPointsNear(a, b, range, [&](ivec2 p, float along, float distance) {
      const float stream = lerp(link.from.height, link.to.height, along);
      land.heights[p] = std::min(land.heights[p], stream + floor.riseAt(distance, stretch[p]));
      land.toStream[p] = std::min(land.toStream[p], distance);
      land.sediment[p] = std::max(land.sediment[p], kAlluvium * (floor.halfWidth - distance * stretch[p]));
      if (floor.channel == 0) return;
      land.toRiver[p] = std::min(land.toRiver[p], distance - floor.channel);
      least[p] = std::max(least[p], stream - floor.embankment * std::max(distance - floor.channel, 0.0F));
    });
  }
  return least;
}

void raiseWalls(Valleys& land, const Geography& geography) {
  constexpr float kButtress = 1100, kContrast = 0.45F, kHardest = 1.6F, kDip = 0.3F, kDipPatch = 14000;
  constexpr float kShoulder = 60;  // the range of heights over which walls bend into a plateau
  const uvec2 key = geography.key(streams::kPlanetWalls);
  const Hardness hardness(geography, land.spacing);
  const Grid<vec3> usual = land.slowMap([&](ivec2 p) {
    const Locale& locale = land.locales[p];
    const dvec2 place = land.placeOf(p), patch = place / double{kDipPatch};
    const vec2 dip(noiseAt(key, patch + 71.7), noiseAt(key, patch - 39.1));
    return locale.wallSlope * sqrt(std::min(hardness.at(place, locale), kHardest)) *
           vec3(kDip * (1 - locale.strata) * dip, 1);
  });
  const Grid<vec3> slopes = tabulate(usual.size(), [&](ivec2 p) {
    return usual[p] * roughExp(kContrast * noiseAt(key, land.placeOf(p) / double{kButtress}));
  });
  // The ice has left swells on the plateaus between its troughs.
  constexpr float kSwell = 5000, kSwellHeight = 260;
  const Grid<float> plateaus = land.slowMap([&](ivec2 p) {
    const Locale& locale = land.locales[p];
    const dvec2 place = land.placeOf(p) / double{kSwell} + 17.3;
    return locale.plateau + kSwellHeight * locale.troughs * (1 + noiseAt(key, place) + noiseAt(key, 2.7 * place) / 2);
  });
  sketch::limitSlopes(land.heights, slopes, land.spacing, [&](ivec2 p, float side, float corner) {
    const Locale& locale = land.locales[p];
    return lerp(1, locale.compression, ramp(-kShoulder, kShoulder / 2, std::min(side, corner) - plateaus[p]));
  });
}

/// Frost sharpens the crests of high ranges, and soil creep rounds the others.
void shapeCrests(Valleys& land, const Geography& geography) {
  constexpr float kArete = 170, kTowerSpacing = 330, kTowerContrast = 0.6F, kFrom = 900, kAll = 2300;
  const uvec2 towers = geography.key(streams::kPlanetTowers);
  const Grid<float> smooth = sketch::blurred(land.heights, kArete / land.spacing);
  forEach(smooth.rect(), [&](ivec2 p) {
    const Locale& locale = land.locales[p];
    const float bulge = land.heights[p] - smooth[p], sharpness = locale.aretes * ramp(kFrom, kAll, smooth[p]);
    if (bulge <= 0) return;
    land.heights[p] -= 0.7F * locale.creep * bulge * ramp(0, kArete, land.toStream[p]);
    if (sharpness == 0) return;
    land.heights[p] += sharpness * bulge * bulge / (bulge + kArete / 3) *
                       roughExp(kTowerContrast * noiseAt(towers, land.placeOf(p) / double{kTowerSpacing}));
  });
}

}  // namespace

Valleys valleysOf(const Geography& geography, int level, const Rect& window, std::vector<Link> links) {
  const double spacing = spacingOf(level);
  const int around = static_cast<int>(kWidestValley / spacing) + 1;
  const Locales locales(geography, window.grown(around, around), spacing);
  const Grid<float> far = tabulate(window.size(), [](ivec2) { return kWidestValley; });
  Valleys land{level, window, static_cast<float>(spacing), {}, {}, far, far, Grid<float>(window.size())};
  land.locales = tabulate(window.size(), [&](ivec2 p) { return locales.at(land.placeOf(p)); });
  land.heights = tabulate(window.size(), [&](ivec2 p) {
    const Locale& locale = land.locales[p];
    return locale.land > 0 ? kUnreached : locale.baseLevel;
  });
  if (locales.hasLand()) {
    if (level == 0) halve(links);
    const Grid<float> least = layFloors(land, geography, locales, links);
    raiseWalls(land, geography);
    cutRavines(land, geography);
    shapeCrests(land, geography);
    forEach(least.rect(), [&](ivec2 p) { land.heights[p] = std::max(land.heights[p], least[p]); });
  }
  forEach(land.heights.rect(), [&](ivec2 p) { land.heights[p] -= land.locales[p].seaDepth; });
  return land;
}

}  // namespace brownian::planet
