// The method is a sketch's: runoff is routed over jittered grids, and a notch is cut along its paths. These grids are
// fixed to the chart, so that neighbouring pages have the same ones.
#include "models/planet/ravines.hpp"

#include "analysis/spline.hpp"
#include "models/sketch/flow.hpp"
#include "models/sketch/surface.hpp"

namespace brownian::planet {
namespace {

/// Unlike added noise, a warp makes no pits.
void warpWalls(Valleys& land, uvec2 key) {
  constexpr double kRibSpacing = 450;
  constexpr float kRibs = 42, kFromStream = 450;
  land.heights = tabulate(land.heights.size(), [&](ivec2 p) {
    const dvec2 place = land.placeOf(p) / kRibSpacing;
    const vec2 shift = kRibs / land.spacing * ramp(0, kFromStream, land.toStream[p]) *
                       vec2(noiseAt(key, place), noiseAt(key, place + 1000.5));
    const vec2 whole = glm::floor(shift);
    return static_cast<float>(
        splineAt(dvec2(shift - whole), [&](ivec2 q) { return land.heights.clamped(p + ivec2(whole) + q); }));
  });
}

/// The depth of the notches of one grid, whose sides have these slopes.
Grid<float> notchesOf(const Valleys& land, const Grid<float>& sideSlopes, float spacing, uvec2 key) {
  constexpr float kJitter = 0.8F, kLeastWeight = 0.6F;
  constexpr float kWidest = 1.2F, kHalfWidthNodes = 2;  // in spacings, and the nodes that a notch of half that drains
  const Rect nodes{glm::ceil(land.placeOf({0, 0}) / double{spacing}),
                   glm::ceil(land.placeOf(land.heights.size()) / double{spacing})};
  const Grid<vec2> offsets = tabulate(nodes.size(), [&](ivec2 p) {
    return land.offsetOf(dvec2(nodes.low + p) * double{spacing}) +
           kJitter * spacing * centredPair(drawAt(key, nodes.low + p));
  });
  const Grid<float> heights = tabulate(nodes.size(), [&](ivec2 p) { return land.linearAt(land.heights, offsets[p]); });
  const Rect inner = heights.rect().grown(-1, -1);
  const Grid<int> receivers = tabulate(nodes.size(), [&](ivec2 p) {
    ivec2 best = p;
    if (inner.contains(p) && land.linearAt(land.toStream, offsets[p]) >= spacing / 2) {
      uint bits = drawAt(~key, nodes.low + p);
      float steepest = 0;
      for (const ivec2 step : kAround) {
        const float weight = lerp(kLeastWeight, 1, static_cast<float>(std::exchange(bits, bits >> 4) & 15) / 15);
        const float slope = weight * (heights[p] - heights[p + step]) / glm::distance(offsets[p], offsets[p + step]);
        if (slope > steepest) best = p + step;
        steepest = std::max(slope, steepest);
      }
    }
    return best.y * nodes.size().x + best.x;
  });
  std::vector<float> counts(nodes.area(), 1);
  const std::vector<int> order = sketch::upstreamFirst(receivers.all());
  sketch::accumulateFlow(receivers.all(), order, counts);

  // From the feet of the slopes upwards, so that no notch is cut below its own outlet.
  constexpr float kLeastFall = 0.3F;  // of a notch's floor, per that of the ground
  const auto widthOf = [&](float count) { return kWidest * spacing * (count - 1) / (count - 1 + kHalfWidthNodes); };
  std::vector<float> depths(counts.size());
  Grid<float> notches(land.heights.size());
  std::for_each(order.rbegin(), order.rend(), [&](int i) {
    const int next = receivers.all()[i];
    if (next == i) return;
    const vec2 from = offsets.all()[i], to = offsets.all()[next];
    const float above = widthOf(counts[i]), below = widthOf(std::min(counts[next], counts[i] + 1));
    const float sideSlope = land.linearAt(sideSlopes, from);
    depths[i] = std::min(above * sideSlope, depths[next] + (1 - kLeastFall) * (heights.all()[i] - heights.all()[next]));
    const float atMouth = std::min(below * sideSlope, depths[next]);
    land.forPointsNear(from, to, below, [&](ivec2 p, float along, float distance) {
      notches[p] = std::max(notches[p], lerp(depths[i], atMouth, along) - sideSlope * distance);
    });
  });
  return notches;
}

}  // namespace

void cutRavines(Valleys& land, const Geography& geography) {
  constexpr float kCoarsest = 260, kSmoothing = 70, kPatchContrast = 0.8F;
  constexpr double kPatch = 3500;
  if (land.spacing > kCoarsest) return;
  const uvec2 key = geography.key(streams::kPlanetRavines);
  warpWalls(land, key);
  const Grid<float> patches =
      land.slowMap([&](ivec2 p) { return roughExp(kPatchContrast * noiseAt(key, land.placeOf(p) / kPatch - 500.5)); });
  const auto sideSlopeAt = [&](ivec2 p) {
    return land.locales[p].ravines * std::min(land.slopeAt(p), 1.0F) * ramp(0, 2 * kCoarsest, land.toRiver[p]) *
           patches[p];
  };
  const Grid<float> sideSlopes = sketch::blurred(tabulate(land.heights.size(), sideSlopeAt), kSmoothing / land.spacing);
  for (int grid = 0; std::ldexp(kCoarsest, -grid) > land.spacing; ++grid) {
    const float spacing = std::ldexp(kCoarsest, -grid);
    const Grid<float> notches = notchesOf(land, sideSlopes, spacing, itemKey(key, grid));
    forEach(notches.rect(), [&](ivec2 p) {
      // No notch goes below the sea, where it would be a pool.
      land.heights[p] -=
          std::min(notches[p] * ramp(0, spacing / 2, land.toStream[p]), std::max(land.heights[p], 0.0F) / 2);
    });
  }
}

}  // namespace brownian::planet
