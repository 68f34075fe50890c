#include "models/sketch/deposits.hpp"

#include "core/reversed.hpp"

namespace brownian::sketch {
namespace {

struct Cone {
  vec2 apex;
  float height;  ///< of the apex
  float slope;
  float radius;  ///< at which it ends, whatever the ground there
};

void layCones(Surface& surface, const std::vector<Cone>& cones) {
  constexpr float kFadesFrom = 0.6F;
  const Grid<float> bedrock = surface.heights;
  for (const Cone& cone : cones) {
    surface.forCellsNear(cone.apex, cone.apex, cone.radius, surface.rect(), [&](ivec2 p, float, float distance) {
      const float depth = (cone.height - cone.slope * distance - bedrock[p]) *
                          (1 - glm::smoothstep(kFadesFrom * cone.radius, cone.radius, distance));
      surface.heights[p] = std::max(surface.heights[p], bedrock[p] + depth);
      surface.sediment[p] = std::max(surface.sediment[p], depth);
    });
  }
}

}  // namespace

void layFans(Surface& surface, const Streams& all, const Geology& geology) {
  const Rules& rules = geology.rules;
  constexpr float kSlope = 0.13F, kLeastRadius = 150, kLargestRatio = 0.2F;
  constexpr float kUpTheWall = 0.3F;  // the apex lies this much of the trough's radius beyond the floor
  constexpr float kToRiver = 0.85F, kBackfill = 0.4F;
  if (rules.fans == 0) return;
  std::vector<Cone> cones;
  for (const Stream& stream : all) {
    if (stream.parent < 0) continue;
    const Station& junction = all[stream.parent].stations[stream.junction];
    if (junction.isDrawn) continue;  // a fan would push it off its course
    const float reach = floorHalfWidth(junction, geology) + kUpTheWall * rules.troughRadius;
    const auto upstream = Reversed(stream.stations);
    const auto apex = std::ranges::find_if(
        upstream, [&](const Station& station) { return glm::distance(station.place, junction.place) > reach; });
    if (apex == upstream.end() || apex->area > kLargestRatio * junction.area) continue;
    const float radius = std::min(rules.fans * fourthRoot(apex->area), kToRiver * reach);
    // A stream builds its fan no higher than its own bed a little further up.
    const auto above = std::find_if(apex, upstream.end() - 1, [&](const Station& station) {
      return glm::distance(station.place, apex->place) > kBackfill * radius;
    });
    const float foot = surface.heightAt(junction.place);
    const float height =
        std::max(std::min(foot + kSlope * radius, surface.heightAt(above->place)), surface.heightAt(apex->place));
    if (radius > kLeastRadius && height > foot)
      cones.push_back({apex->place, height, (height - foot) / radius, 1.3F * radius});
  }
  layCones(surface, cones);
}

void layScree(Surface& surface) {
  constexpr float kRepose = 0.6F, kFoot = 0.5F, kFace = 0.75F, kFaceDistance = 110;
  constexpr float kLeastArea = 0.05F;
  constexpr float kRadius = 420;
  std::vector<Cone> cones;
  const int step = max(nearest(kFaceDistance / surface.cell), 1);
  forEach(surface.rect().grown(-step, -step), [&](ivec2 p) {
    const float slope = surface.slopeAt(p);
    if (surface.areas[p] < kLeastArea || slope > kRepose || slope < kFoot * kRepose ||
        surface.toStream[p] < kFaceDistance)
      return;
    const Grid<float>& h = surface.heights;
    const vec2 uphill(h[p + ivec2(1, 0)] - h[p - ivec2(1, 0)], h[p + ivec2(0, 1)] - h[p - ivec2(0, 1)]);
    const ivec2 above = p + ivec2(glm::normalize(uphill) * (static_cast<float>(step) + 0.5F));
    if (surface.slopeAt(above) > kFace) cones.push_back({surface.placeOf(above), h[above], kRepose, kRadius});
  });
  layCones(surface, cones);
}

}  // namespace brownian::sketch
