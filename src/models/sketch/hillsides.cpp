// Each stream has a floor that curves up into its walls. The walls go on at the threshold slope of their rock, which is
// an eikonal equation, and meet in crests.
#include "models/sketch/hillsides.hpp"

#include "models/sketch/eikonal.hpp"
#include "models/sketch/shores.hpp"

namespace brownian::sketch {
namespace {

/// The cross-section of a valley: a flat floor, and then a parabola.
struct Section {
  Section(const Station& station, const Geology& geology, const Noise& variation) {
    constexpr float kTroughArea = 15, kCirquePatch = 4000, kTroughPatch = 15000, kVariation = 0.7F;
    constexpr float kSteepest = 1.3F;  // per the walls, which take over where they are gentler
    const LandformMap::Blend local = geology.landforms.at(station.place);
    steepest = kSteepest * local(&Rules::wallSlope);
    polish = local(&Rules::polish);
    place = station.place;
    floor = station.floor;
    halfWidth = floorHalfWidth(station, geology);
    trough = station.area / (station.area + kTroughArea);
    radius = glm::mix(
        local(&Rules::cirqueRadius) * roughExp(kVariation * variation.at(station.place / kCirquePatch)),
        local(&Rules::troughRadius) * roughExp(kVariation * variation.at(station.place / kTroughPatch + 33.0F)),
        trough);
  }

  vec2 place;
  float floor, halfWidth;
  float trough;    ///< from 0 at the head of a valley to 1 in the largest
  float radius;    ///< of curvature, where the parabola starts
  float steepest;  ///< the slope at which the parabola ends
  float polish;
};

void layFloors(Surface& surface, const Streams& all, const Geology& geology) {
  // A link between two sections is half of one between two nodes, or all of it where that is about a cell.
  const int stride = geology.rules.nodeSpacing < 3 * surface.cell ? kStationsPerNode : kStationsPerNode / 2;
  constexpr float kCrossFall = 0.004F, kAlluvium = 0.03F;
  constexpr float kPolished = 0.45F;  // of the parabola's width
  constexpr float kEdgeLength = 900, kRaggedEdge = 0.3F;
  const Noise variation = geology.noise(streams::kSketchSections);
  const Grid<float> stretch = tabulateInRows(surface.rect().size(), [&](ivec2 p) {
    return roughExp(kRaggedEdge * variation.at(surface.placeOf(p) / kEdgeLength + 99.0F));
  });
  std::vector<std::vector<Section>> sections(all.size());
  parallelFor(static_cast<int>(all.size()), [&](int index) {
    const std::vector<Station>& stations = all[index].stations;
    for (std::size_t i = 0; i < stations.size(); i += stride)
      sections[index].emplace_back(stations[i], geology, variation);
  });
  std::ranges::fill(surface.heights.all(), kUnreached);
  surface.inBands([&](const Rect& band) {
    const vec2 rows(surface.placeOf(band.low).y, surface.placeOf(band.high).y);
    const auto layLink = [&](const Section& a, const Section& b) {
      const float steepest = b.steepest;
      const float range = (1 + kRaggedEdge) * (b.halfWidth + b.radius * steepest) + 2 * surface.cell;
      if (std::max(a.place.y, b.place.y) + range < rows.x || std::min(a.place.y, b.place.y) - range > rows.y) return;
      const float gradient = (a.floor - b.floor) / std::max(glm::distance(a.place, b.place), 1.0F);
      surface.forCellsNear(a.place, b.place, range, band, [&](ivec2 p, float along, float distance) {
        const float halfWidth = glm::mix(a.halfWidth, b.halfWidth, along), radius = glm::mix(a.radius, b.radius, along);
        const float beyond = std::max(distance * stretch[p] - halfWidth, 0.0F);
        const float curved = std::min(beyond, radius * steepest);
        // The floor tilts as much as the stream falls, or each link would undercut the one before.
        const float tilt = (kCrossFall + std::clamp(gradient, 0.0F, steepest / 2)) *
                           std::min(distance, halfWidth + radius * steepest / 2);
        const float height =
            glm::mix(a.floor, b.floor, along) + tilt + curved * curved / (2 * radius) + (beyond - curved) * steepest;
        surface.heights[p] = std::min(surface.heights[p], height);
        surface.toStream[p] = std::min(surface.toStream[p], distance);
        if (b.polish > 0) {
          const float polish =
              b.polish * b.trough * (1 - glm::smoothstep(kPolished, 1.0F, curved / (radius * steepest)));
          surface.polish[p] = std::max(surface.polish[p], polish);
        }
        surface.sediment[p] = std::max(surface.sediment[p], kAlluvium * (halfWidth - distance * stretch[p]));
      });
    };
    for (const std::vector<Section>& valley : sections) {
      for (std::size_t i = 1; i < valley.size(); ++i) layLink(valley[i - 1], valley[i]);
    }
  });
}

/// Walls must be steep enough to reach the envelope of a drawn mountain from its valleys. Some coasts have cliffs.
float leastWallSlope(const Surface& surface, ivec2 p, const Geology& geology) {
  constexpr float kOverEnvelope = 1.35F, kAtSummit = 0.35F, kFoot = 0.15F;
  const float mountain = GuideMaps::valueAt(surface.guides.mountain, p);
  return std::max(
      kOverEnvelope * GuideMaps::valueAt(surface.guides.steepness, p) * glm::smoothstep(-kFoot, kFoot, mountain) +
          kAtSummit * mountain,
      cliffSlopeAt(surface, p, geology));
}

}  // namespace

void raiseHillsides(Surface& surface, const Streams& all, const Geology& geology) {
  constexpr float kButtress = 1100, kHardest = 1.6F, kSlopeInBasins = 0.28F;
  static constexpr float kHighestCrag = 3000;
  const Rules& rules = geology.rules;
  const Noise walls = geology.noise(streams::kSketchWalls);
  const Grid<vec3> slopes = tabulateInRows(surface.rect().size(), [&](ivec2 p) {
    const vec2 place = surface.placeOf(p);
    const LandformMap::Blend local = geology.landforms.at(place);
    const float slope =
        local(&Rules::wallSlope) * sqrt(std::min(geology.hardnessAt(place), kHardest)) * sqrt(geology.upliftAt(place)) *
        roughExp(local(&Rules::wallContrast) * walls.at(place / kButtress, surface.octavesOf(kButtress))) *
        glm::mix(1.0F, kSlopeInBasins, geology.basinAt(place));
    const float least = geology.drawing.isBlank ? 0 : leastWallSlope(surface, p, geology);
    return vec3(slope * geology.dipAt(place), std::max(slope, least));
  });
  layFloors(surface, all, geology);
  layShores(surface, geology);
  limitSlopes(surface.heights, slopes, surface.cell,
              [base = rules.baseLevel, gain = rules.cragGain / 1000](ivec2, float below, float) {
                return 1 + gain * std::clamp(below - base, 0.0F, kHighestCrag);
              });
}

}  // namespace brownian::sketch
