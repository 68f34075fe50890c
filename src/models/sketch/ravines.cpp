// Runoff is routed over jittered grids, each twice as fine as the last, and a notch is cut along its paths. The finer
// notches run down the sides of the coarser ones, which makes them branch.
#include "models/sketch/ravines.hpp"

#include "models/sketch/flow.hpp"

namespace brownian::sketch {
namespace {

/// Warps the walls, which gives them ribs and hollows for the runoff to gather in. Unlike added noise, a warp makes no
/// pits.
void warpWalls(Surface& surface, const Geology& geology) {
  constexpr float kRibSpacing = 450, kFromStream = 450;
  const Noise ribs = geology.noise(streams::kSketchRibs);
  surface.heights = tabulateInRows(surface.rect().size(), [&](ivec2 p) {
    const vec2 place = surface.placeOf(p);
    const float reach =
        geology.landforms.at(place)(&Rules::ribs) * glm::smoothstep(0.0F, kFromStream, surface.toStream[p]);
    return surface.heightAt(place + reach * ribs.vectorAt(place / kRibSpacing, surface.octavesOf(kRibSpacing)));
  });
}

/// D8 flow directions over a square grid of nodes. Random weights keep the paths from following the grid.
template <class PlaceOf, class IsOutlet>
Grid<int> steepestDescent(const Grid<float>& heights, const Noise& weights, PlaceOf placeOf, IsOutlet isOutlet) {
  constexpr float kLeastWeight = 0.6F;
  const Rect inner = heights.rect().grown(-1, -1);
  return tabulateInRows(heights.size(), [&](ivec2 p) {
    ivec2 best = p;
    if (inner.contains(p) && !isOutlet(p)) {
      const uint bits = weights.bits(p);
      float steepest = 0;
      for (int n = 0; n < 8; ++n) {
        const ivec2 q = p + kAround[n];
        const float weight = glm::mix(kLeastWeight, 1.0F, static_cast<float>((bits >> (4 * n)) & 15) / 15);
        const float slope = weight * (heights[p] - heights[q]) / glm::distance(placeOf(p), placeOf(q));
        best = slope > steepest ? q : best;
        steepest = std::max(slope, steepest);
      }
    }
    return best.y * heights.size().x + best.x;
  });
}

Grid<float> accumulated(const Grid<int>& receivers, float each) {
  Grid<float> amounts = tabulate(receivers.size(), [&](ivec2) { return each; });
  accumulateFlow(receivers.all(), upstreamFirst(receivers.all()), amounts.all());
  return amounts;
}

/// How far each cell lies within the notches of one grid, in metres.
Grid<float> notchesOf(const Surface& surface, float spacing, const Noise& random) {
  constexpr float kJitter = 0.8F;
  constexpr float kWidest = 1.2F, kHalfWidthNodes = 2;  // in spacings, and the nodes that a notch of half that drains
  const vec2 corner = surface.placeOf({0, 0});
  const int side = static_cast<int>(static_cast<float>(surface.rect().size().x) * surface.cell / spacing) + 1;
  const Grid<vec2> places = tabulateInRows(
      ivec2(side), [&](ivec2 p) { return corner + (vec2(p) + kJitter * (random.uniform(-1 - p) - 0.5F)) * spacing; });
  const Grid<float> heights =
      tabulateInRows(places.size(), [&](ivec2 p) { return surface.linearAt(surface.heights, places[p]); });
  const Grid<int> receivers = steepestDescent(
      heights, random, [&](ivec2 p) { return places[p]; },
      [&](ivec2 p) { return surface.linearAt(surface.toStream, places[p]) < spacing / 2; });
  const Grid<float> counts = accumulated(receivers, 1);
  const auto widthOf = [&](float count) { return kWidest * spacing * (count - 1) / (count - 1 + kHalfWidthNodes); };

  Grid<float> inside(surface.rect().size());
  surface.inBands([&](const Rect& band) {
    const vec2 rows = (vec2(band.low.y, band.high.y) * surface.cell) / spacing + vec2(-2 - kWidest, 3 + kWidest);
    forEach(Rect{{0, rows.x}, {side, rows.y}}.within(places.rect()), [&](ivec2 node) {
      // A notch keeps its own width up to where it joins a larger one.
      const vec2 widths(widthOf(counts[node]), widthOf(std::min(counts.all()[receivers[node]], counts[node] + 1)));
      surface.forCellsNear(places[node], places.all()[receivers[node]], widths.y, band,
                           [&](ivec2 p, float along, float distance) {
                             inside[p] = std::max(inside[p], glm::mix(widths.x, widths.y, along) - distance);
                           });
    });
  });
  return inside;
}

}  // namespace

void cutRavines(Surface& surface, const Geology& geology) {
  constexpr float kCoarsest = 260, kPatch = 3500, kPatchContrast = 0.8F, kSmoothing = 70;
  constexpr float kOnStream = 0.71F;  // in cells
  warpWalls(surface, geology);
  // Ravines fade out on the gentle lower slopes, and so leave the valleys their cross-sections.
  const Noise patches = geology.noise(streams::kSketchRavines);
  const Grid<float> sideSlopes =
      blurred(tabulateInRows(surface.rect().size(),
                             [&](ivec2 p) {
                               const float slope = std::min(surface.slopeAt(p), 1.0F);
                               const LandformMap::Blend local = geology.landforms.at(surface.placeOf(p));
                               return local(&Rules::ravines) * slope * (1 - surface.polish[p]) *
                                      glm::mix(local(&Rules::gentleRavines), 1.0F,
                                               glm::smoothstep(0.3F, 1.0F, slope / local(&Rules::wallSlope))) *
                                      roughExp(kPatchContrast * patches.at(surface.placeOf(p) / kPatch));
                             }),
              kSmoothing / surface.cell);
  for (int level = 0; std::ldexp(kCoarsest, -level) > surface.cell; ++level) {
    const float spacing = std::ldexp(kCoarsest, -level);
    const Grid<float> inside = notchesOf(surface, spacing, geology.noise(streams::kSketchNotches + level));
    surface.forEachCell([&](ivec2 p) {
      // No notch goes below the sea, since it would be a pit that counts as an outlet.
      surface.heights[p] -= std::min(inside[p] * sideSlopes[p] * glm::smoothstep(0.0F, spacing, surface.toStream[p]),
                                     std::max(surface.heights[p], 0.0F) / 2);
    });
  }
  surface.areas = accumulated(steepestDescent(
                                  surface.heights, patches, [](ivec2 p) { return vec2(p); },
                                  [&](ivec2 p) { return surface.toStream[p] < kOnStream * surface.cell; }),
                              surface.cell * surface.cell / 1e6F);
}

}  // namespace brownian::sketch
