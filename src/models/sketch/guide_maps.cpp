#include "models/sketch/guide_maps.hpp"

#include "analysis/spline.hpp"
#include "core/system/parallel.hpp"
#include "models/features/distance_field.hpp"
#include "models/pipeline/cone_dilation.hpp"

namespace brownian::sketch {

GuideMaps::GuideMaps(const Drawing& drawing, std::uint64_t seed, float cell, const Rect& points)
    : cell_(cell), points_(points) {
  constexpr float kSiteAboveValleys = 12, kStretchLength = 1700, kLimitSlope = 0.4F;
  if (!drawing.coasts.empty()) mapCoasts(drawing);
  if (!drawing.summits.empty() || !drawing.blockout.empty()) {
    envelope = steepness = mountain = volcanic = filledWith(0);
    summit = tabulate(points.size(), [](ivec2) { return -1; });
    limit = filledWith(kUnlimited);
  }
  if (!drawing.blockout.empty()) mapBlockout(drawing, Noise(seed, streams::kSketchSummits));
  if (!drawing.summits.empty()) {
    const Noise noise(seed, streams::kSketchSummits);
    const Grid<float> stretch =
        tabulateInRows(points.size(), [&](ivec2 p) { return noise.at(placeOf(p) / kStretchLength + 70.0F, 2); });
    for (int index = 0; const Summit& each : drawing.summits) mapSummit(each, index++, stretch);
    limit = underCones(std::move(limit), kLimitSlope);
  }
  mapLevels(drawing.lakes, 0);
  mapLevels(drawing.sites, kSiteAboveValleys);
  mapSurroundings(drawing);
}

void GuideMaps::forPointsNear(const Polyline& line, bool isOutline, float range,
                              const std::function<void(ivec2, float)>& visit) const {
  // Far from a line its small bends do not show, and would only cost time.
  const DistanceField near(simplified(line, std::max(cell_ / 8, range / 100)), isOutline, range, dvec2(cell_), points_);
  near.forEachSample([&](ivec2 p, float distance) { visit(p - points_.low, distance); });
}

Grid<float> GuideMaps::underCones(Grid<float> values, float slope) const {
  for (float& value : values.all()) value = -value;
  values = dilatedByCone(std::move(values), {.size = points_.size(), .spacing = dvec2(cell_)}, slope);
  for (float& value : values.all()) value = -value;
  return values;
}

/// Distances are exact near the coast, and a chamfer transform carries them further.
void GuideMaps::mapCoasts(const Drawing& drawing) {
  const float exact = 5 * cell_;
  inland = filledWith(-exact);
  for (const Polyline& coast : drawing.coasts)
    forPointsNear(coast, true, exact, [&](ivec2 p, float distance) { inland[p] = std::max(inland[p], -distance); });
  const Grid<float> distances = underCones(
      tabulate(points_.size(), [&](ivec2 p) { return abs(inland[p]) < exact ? abs(inland[p]) : kUnlimited; }), 1);
  forEach(inland.rect(), [&](ivec2 p) { inland[p] = inland[p] < 0 ? -distances[p] : distances[p]; });
}

/// It is warped, so that the shapes of a brush do not show, and hills may stand a little above it.
void GuideMaps::mapBlockout(const Drawing& drawing, const Noise& noise) {
  constexpr float kLowest = 12, kAllMountain = 2200, kAboveBlockout = 1.5F, kHills = 0.05F, kUnder = 0.9F;
  constexpr float kWarp = 0.02F, kWarpLength = 0.11F;  // of the map's width
  const Grid<float>& heights = drawing.blockout;
  const float highest = std::ranges::max(heights.all());
  envelope = tabulateInRows(points_.size(), [&](ivec2 p) {
    const vec2 warped =
        placeOf(p) + kWarp * drawing.extent.x * noise.vectorAt(placeOf(p) / (kWarpLength * drawing.extent.x), 3);
    const vec2 at = glm::clamp(warped / drawing.extent, 0.0F, 1.0F) * vec2(heights.size()) - 0.5F,
               corner = glm::floor(at);
    return std::max(kUnder * static_cast<float>(splineAt(dvec2(at - corner),
                                                         [&](ivec2 q) { return heights.clamped(ivec2(corner) + q); })),
                    kLowest);
  });
  forEach(envelope.rect(), [&](ivec2 p) {
    const auto across = [&](ivec2 step) { return envelope.clamped(p + step) - envelope.clamped(p - step); };
    steepness[p] = glm::length(vec2(across({1, 0}), across({0, 1}))) / (2 * cell_);
    mountain[p] = std::min(envelope[p] / kAllMountain, 1.0F);
    limit[p] = kAboveBlockout * envelope[p] + kHills * highest;
  });
}

/// The envelope is the union of concave cones under the ridges. They end at the coast, if that is nearer than their
/// foot.
void GuideMaps::mapSummit(const Summit& mapped, int index, const Grid<float>& stretch) {
  constexpr float kTopSlope = 1.05F, kVolcanoTopSlope = 0.8F, kStretch = 0.22F, kVolcanoStretch = 0.07F;
  constexpr float kIntoSea = 0.05F;                     // of the radius, which gives cliffs
  constexpr float kApron = 0.25F, kLongestFoot = 1.5F;  // of the way to the foot
  constexpr int kRows = 16;
  const bool isVolcano = mapped.rim > 0;
  const float rise = mapped.height - mapped.base, run = mapped.radius - mapped.rim;
  const float concavity = std::clamp(((isVolcano ? kVolcanoTopSlope : kTopSlope) * run / rise - 1) / 2, 0.2F, 0.6F);
  const std::vector<Rect> bands = cut(envelope.rect(), {points_.size().x, kRows});
  parallelFor(static_cast<int>(bands.size()), [&](int band) {
    for (const Summit::Ridge& ridge : mapped.ridges) {
      const vec3 from = ridge.from, to = ridge.to;
      const float range = mapped.rim + kLongestFoot * run * (std::max(from.z, to.z) - mapped.base) / rise;
      const vec2 a = from, line = vec2(to) - a, perLength = line / std::max(glm::dot(line, line), 1e-6F);
      const Rect box{glm::ceil((glm::min(a, vec2(to)) - range) / cell_),
                     glm::floor((glm::max(a, vec2(to)) + range) / cell_) + 1.0F};
      forEach(box.moved(-points_.low).within(bands[band]), [&](ivec2 p) {
        const vec2 offset = placeOf(p) - a;
        const float along = std::clamp(glm::dot(offset, perLength), 0.0F, 1.0F),
                    top = glm::mix(from.z, to.z, along) - mapped.base;
        if (mapped.base + top <= envelope[p]) return;
        const float distance = std::max(glm::length(offset - along * line) - mapped.rim, 0.0F);
        const float toFoot = std::min(run * top / rise * (1 + (isVolcano ? kVolcanoStretch : kStretch) * stretch[p]),
                                      distance + valueAt(inland, p, kUnlimited) + kIntoSea * run);
        if (distance >= (1 + kApron) * toFoot) return;
        const float u = softPositive(1 - distance / toFoot, kApron),
                    height = top * u * (1 - concavity + concavity * u * u);
        if (mapped.base + height <= envelope[p]) return;
        envelope[p] = mapped.base + height;
        steepness[p] = top * (1 - concavity + 3 * concavity * u * u) / toFoot;
        mountain[p] = height / rise;
        summit[p] = index;
        volcanic[p] = isVolcano ? 1 : 0;
        limit[p] = mapped.height;
      });
    }
  });
}

void GuideMaps::mapLevels(const std::vector<LevelArea>& areas, float aboveValleys) {
  constexpr float kFall = 0.22F, kRise = 0.16F, kRange = 8000, kShore = 450;
  for (const auto& [outline, level] : areas) {
    if (!level) continue;
    if (floor.empty()) {
      floor = filledWith(0);
      ceiling = filledWith(kUnlimited);
    }
    const float valleys = std::max(*level - aboveValleys, *level / 2);
    forPointsNear(outline, true, kRange, [&](ivec2 p, float distance) {
      const float beyond = std::max(distance - kShore, 0.0F);
      floor[p] = std::max(floor[p], valleys * (1 - beyond / (kRange - kShore)) - kFall * beyond);
      ceiling[p] = std::min(ceiling[p], valleys + kRise * std::max(distance, 0.0F) * kRange / (kRange - distance));
    });
  }
}

void GuideMaps::mapSurroundings(const Drawing& drawing) {
  constexpr float kFixedWithin = 250, kFreeFrom = 1100, kSiteRange = 2000, kRoadRange = 1100, kAlongRoads = 0.85F;
  if (!drawing.rivers.empty() || !drawing.lakes.empty() || !drawing.sites.empty()) fixed = filledWith(0);
  if (!drawing.sites.empty()) toSite = filledWith(kSiteRange);
  if (!drawing.sites.empty() || !drawing.roads.empty()) lowland = filledWith(0);
  const auto fix = [&](ivec2 p, float distance) {
    fixed[p] = std::max(fixed[p], 1 - glm::smoothstep(kFixedWithin, kFreeFrom, distance));
  };
  for (const Course& river : drawing.rivers) forPointsNear(river.line, false, kFreeFrom, fix);
  for (const LevelArea& lake : drawing.lakes) forPointsNear(lake.outline, true, kFreeFrom, fix);
  for (const LevelArea& site : drawing.sites) {
    forPointsNear(site.outline, true, kSiteRange, [&](ivec2 p, float distance) {
      fix(p, distance);
      toSite[p] = std::min(toSite[p], distance);
      lowland[p] = std::max(lowland[p], 1 - glm::smoothstep(kFixedWithin, kSiteRange, distance));
    });
  }
  for (const Road& road : drawing.roads) {
    forPointsNear(road.line, false, kRoadRange, [&](ivec2 p, float distance) {
      lowland[p] = std::max(lowland[p], kAlongRoads * (1 - glm::smoothstep(kFixedWithin, kRoadRange, distance)));
    });
  }
}

}  // namespace brownian::sketch
