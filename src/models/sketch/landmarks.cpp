#include "models/sketch/landmarks.hpp"

#include <fmt/format.h>

#include <numeric>

#include "models/features/road_profile.hpp"

namespace brownian::sketch {
namespace {

/// Of each mountain's own ground; 0 if another has buried it.
std::vector<float> topsOf(const Surface& surface, std::size_t count) {
  constexpr float kNearTop = 0.6F;
  const GuideMaps& guides = surface.guides;
  std::vector<float> tops(count);
  forEach(surface.rect().grown(-Surface::kApron, -Surface::kApron), [&](ivec2 p) {
    if (guides.summit[p] >= 0 && guides.mountain[p] > kNearTop)
      tops[guides.summit[p]] = std::max(tops[guides.summit[p]], surface.heights[p]);
  });
  return tops;
}

/// The highest way that a road can take without rising above the ground, or being steeper than its grade.
struct Pass {
  Pass(const Road& road, const Surface& surface) : line(resampled(road.line, std::max(kStep, surface.cell))) {
    constexpr float kOfGrade = 0.7F, kAboveSea = 5;
    for (const vec2 place : line) ground.push_back(std::max(surface.heightAt(place), kAboveSea));
    heights = slopeLimited(ground, kOfGrade * road.grade * lengthOf(line) / static_cast<double>(line.size() - 1), 1);
  }

  static constexpr float kStep = 70;
  Polyline line;
  std::vector<double> ground, heights;
};

/// Streams keep out of a site, so it is a low dome, whose foot is the level of the land around. It goes lower if its
/// roads cannot climb to that.
float naturalLevelOf(const LevelArea& site, const Surface& surface, const Geology& geology) {
  constexpr float kLowest = 7, kNear = 100;
  const std::vector<float> heights = surface.heightsWithin(site.outline);
  double level = heights.empty() ? surface.heightAt(site.outline.front()) : heights[heights.size() / 8];
  const Polyline edge = closed(site.outline);
  for (const Road& road : geology.drawing.roads) {
    const Pass pass(road, surface);
    for (std::size_t i = 0; i < pass.line.size(); ++i) {
      const bool isCut = pass.heights[i] < std::min(pass.ground[i], level);
      if (isCut && surface.guides.at(surface.guides.toSite, pass.line[i]) < kNear &&
          distanceTo(edge, pass.line[i]) < kNear)
        level = pass.heights[i];
    }
  }
  return std::max(static_cast<float>(level), kLowest);
}

}  // namespace

void trimToEnvelopes(Surface& surface) {
  constexpr float kFoot = 0.05F, kFlank = 0.35F, kUnderLimit = 0.72F, kLeftAbove = 0.12F, kRounding = 0.08F;
  const GuideMaps& guides = surface.guides;
  if (guides.envelope.empty()) return;
  surface.forEachCell([&](ivec2 p) {
    float& height = surface.heights[p];
    const float cap = std::max(kUnderLimit * guides.limit[p], guides.envelope[p]);
    height -= (1 - kLeftAbove) * softPositive(height - cap, kRounding * (cap - guides.envelope[p]) + 1);
    if (guides.summit[p] >= 0)
      height -= glm::smoothstep(kFoot, kFlank, guides.mountain[p]) * std::max(height - guides.envelope[p], 0.0F);
  });
}

void digCraters(Surface& surface, const Geology& geology) {
  constexpr float kDepth = 0.5F, kDeepest = 0.16F;  // of the rim's radius, and of the height
  constexpr float kRaggedRim = 0.14F, kSaddles = 0.22F, kBreachSides = 1.1F, kBreachFall = 0.3F, kReach = 4;
  const Noise noise = geology.noise(streams::kSketchSummits);
  for (const Summit& volcano : geology.drawing.summits) {
    if (volcano.rim == 0) continue;
    const vec2 centre = volcano.ridges.front().from;
    const float depth = std::min(kDepth * volcano.rim, kDeepest * volcano.height), floor = volcano.height - depth;
    surface.forCellsNear(centre, centre, kReach * volcano.rim, surface.rect(), [&](ivec2 p, float, float distance) {
      const vec2 offset = (surface.placeOf(p) - centre) / volcano.rim,
                 random = noise.vectorAt(1.3F * offset + 11.0F, 3);
      const float out = distance / volcano.rim * (1 + kRaggedRim * random.x), along = glm::dot(offset, volcano.breach);
      float& height = surface.heights[p];
      height -= kSaddles * depth * (1 + along + random.y) * (1 - glm::smoothstep(1.0F, 2.0F, out));
      const float bowl = floor + depth * std::max(1.25F * out * out - 0.08F, 0.05F * out);
      const float aside = along > 0 ? abs(glm::dot(offset, perpendicular(volcano.breach)) + 0.2F * along * random.x)
                                    : glm::length(offset);
      const float breach =
          floor - kBreachFall * depth * std::max(along, 0.0F) + kBreachSides * volcano.rim * aside * (1 + aside);
      const float dug = std::min({height, bowl, along > 0 ? breach : height});
      height = glm::mix(dug, height, glm::smoothstep(kReach - 1, kReach, distance / volcano.rim));
    });
  }
}

Notes fitSummits(Surface& surface, const Geology& geology) {
  constexpr float kFoot = 0.1F, kTop = 0.75F, kMostGain = 2.5F, kBlur = 1.5F, kTolerance = 0.04F;
  constexpr float kGorge = 250;  // the floors of drawn rivers stay as they are
  constexpr int kRounds = 2;
  const std::vector<Summit>& summits = geology.drawing.summits;
  const GuideMaps& guides = surface.guides;
  Notes notes;
  if (summits.empty()) return notes;
  for (int round = 0; round < kRounds; ++round) {
    const std::vector<float> tops = topsOf(surface, summits.size());
    const Grid<float> gains =
        blurred(tabulateInRows(surface.rect().size(),
                               [&](ivec2 p) {
                                 const int index = guides.summit[p];
                                 if (index < 0 || tops[index] <= 0) return 0.0F;
                                 return (std::min(summits[index].height / tops[index], kMostGain) - 1) *
                                        glm::smoothstep(kFoot, kTop, guides.mountain[p]) *
                                        (1 - GuideMaps::valueAt(guides.fixed, p) *
                                                 (1 - glm::smoothstep(0.0F, kGorge, surface.toStream[p])));
                               }),
                kBlur);
    surface.forEachCell([&](ivec2 p) { surface.heights[p] *= 1 + gains[p]; });
  }
  const std::vector<float> tops = topsOf(surface, summits.size());
  for (std::size_t i = 0; i < summits.size(); ++i) {
    const Summit& summit = summits[i];
    const vec3 top = std::ranges::max(summit.ridges, {}, [](const Summit::Ridge& ridge) { return ridge.to.z; }).to;
    const float around = surface.linearAt(guides.envelope, top);
    if (around > (1 + kTolerance) * summit.height) {
      notes.push_back(
          fmt::format("{} lies within a higher mountain, where the land is at {:.0f} m; raise it, or move it.",
                      summit.title, around / geology.drawing.perMetre));
    } else if (abs(tops[i] / summit.height - 1) > kTolerance) {
      notes.push_back(
          fmt::format("{} has no room to rise to {:.0f} m; widen it, or move it away from water and other summits.",
                      summit.title, summit.height / geology.drawing.perMetre));
    }
  }
  return notes;
}

void openPasses(Surface& surface, const Geology& geology) {
  constexpr float kFloor = 60, kSides = 0.3F, kRange = 1800, kRounding = 10, kFlank = 0.3F;
  for (const Road& road : geology.drawing.roads) {
    const Pass pass(road, surface);
    Grid<float> caps = tabulate(surface.rect().size(), [](ivec2) { return GuideMaps::kUnlimited; });
    surface.inBands([&](const Rect& band) {
      for (std::size_t i = 1; i < pass.line.size(); ++i) {
        const double from = pass.heights[i - 1], to = pass.heights[i];
        const auto depth = static_cast<float>(std::max(pass.ground[i - 1] - from, pass.ground[i] - to));
        const float range = std::min(kFloor + 2 * depth / kSides, kRange);
        if (depth < kRounding) continue;
        surface.forCellsNear(pass.line[i - 1], pass.line[i], range, band, [&](ivec2 p, float along, float distance) {
          const float sides = kSides * std::max(distance - kFloor, 0.0F) * range * range /
                              std::max(range * range - distance * distance, 1.0F);
          caps[p] = std::min(caps[p], static_cast<float>(glm::mix(from, to, double{along})) + sides);
        });
      }
      forEach(band, [&](ivec2 p) {
        if (surface.lakeAround(p) != Surface::kNoLake || GuideMaps::valueAt(surface.guides.toSite, p, 1) < 0) return;
        surface.heights[p] -= softPositive(surface.heights[p] - caps[p] - kRounding, kRounding) *
                              (1 - glm::smoothstep(0.0F, kFlank, GuideMaps::valueAt(surface.guides.mountain, p)));
      });
    });
  }
}

void levelSites(Surface& surface, const Geology& geology) {
  constexpr float kRange = 1200, kSlope = 0.1F, kSteepening = 1.0F / 900, kStreamBanks = 160;
  for (const LevelArea& site : geology.drawing.sites) {
    const float level = site.level ? *site.level : naturalLevelOf(site, surface, geology);
    surface.guides.forPointsNear(site.outline, true, kRange, [&](ivec2 p, float distance) {
      if (surface.lakeAround(p) != Surface::kNoLake) return;
      const float beyond = std::max(distance - surface.cell, 0.0F),
                  fade = 1 - glm::smoothstep(kRange / 2, kRange, distance);
      const float bank = beyond * (kSlope + kSteepening * beyond);
      float& height = surface.heights[p];
      // Nothing is tipped into a stream or the sea.
      const float free =
          beyond == 0 ? 1
                      : glm::smoothstep(
                            0.0F, kStreamBanks,
                            std::min(surface.toStream[p], GuideMaps::valueAt(surface.guides.inland, p, kStreamBanks)));
      const float change = std::clamp(height, level - bank, level + bank) - height;
      height += fade * (change > 0 ? free : 1) * change;
      surface.ice[p] *= 1 - fade;
    });
  }
}

void drainSites(Surface& surface, const Geology& geology) {
  constexpr float kFall = 2, kSides = 0.3F, kRange = 900;
  const std::vector<LevelArea>& sites = geology.drawing.sites;
  if (std::ranges::none_of(sites, [](const LevelArea& site) { return site.level.has_value(); })) return;
  const Grid<float> levels = surface.spillLevels();
  for (const auto& [outline, level] : sites) {
    if (!level) continue;
    const Polyline edge = resampled(closed(outline), surface.cell);
    const vec2 middle = std::accumulate(edge.begin(), edge.end(), dvec2(0)) / static_cast<double>(edge.size());
    if (levels.clamped(surface.nearestTo(middle)) < *level + kFall / 2) continue;
    std::optional<vec2> outlet;
    forEach(surface.rect(), [&, below = *level - kFall](ivec2 p) {
      if (levels[p] < below && (!outlet || glm::distance(surface.placeOf(p), middle) < glm::distance(*outlet, middle)))
        outlet = surface.placeOf(p);
    });
    if (!outlet) continue;
    const vec2 start = std::ranges::min(edge, {}, [&](dvec2 point) { return glm::distance(vec2(point), *outlet); });
    surface.forCellsNear(
        start, *outlet, kRange, surface.rect(), [&, top = *level](ivec2 p, float along, float distance) {
          const float sides =
              kSides * std::max(distance - 2 * surface.cell, 0.0F) * kRange / std::max(kRange - distance, 1.0F);
          if (surface.lakeAround(p) == Surface::kNoLake)
            surface.heights[p] = std::min(surface.heights[p], top - kFall * along + sides);
        });
  }
}

}  // namespace brownian::sketch
