// Each stream has a floor that curves up into its walls. The walls go on at the threshold slope of their rock, which is
// an eikonal equation, and meet in crests.
#include "models/sketch/hillsides.hpp"

namespace brownian::sketch {
namespace {

constexpr float kUnreached = 1e7F;

/// The cross-section of a valley: a flat floor, and then a parabola.
struct Section {
  Section(const Station& station, const Geology& geology, const Noise& variation) {
    constexpr float kTroughArea = 25, kVariationLength = 4000, kVariation = 0.7F;
    const Rules& rules = geology.rules;
    floor = station.floor;
    halfWidth = floorHalfWidth(station, rules);
    const float trough = station.area / (station.area + kTroughArea);
    radius = glm::mix(rules.cirqueRadius * roughExp(kVariation * variation.at(station.place / kVariationLength)),
                      rules.troughRadius, trough);
  }

  float floor, halfWidth;
  float radius;  ///< of curvature, where the parabola starts
};

void layFloors(Surface& surface, const Streams& all, const Geology& geology) {
  constexpr int kStride = 2;  // stations
  constexpr float kCrossFall = 0.004F, kAlluvium = 0.03F;
  constexpr float kEdgeLength = 900, kRaggedEdge = 0.3F;
  constexpr float kSteepest = 1.3F;  // of the parabola, per the walls, which take over where they are gentler
  const Noise variation = geology.noise(streams::kSketchSections);
  const Grid<float> stretch = tabulateInRows(surface.rect().size(), [&](ivec2 p) {
    return roughExp(kRaggedEdge * variation.at(surface.placeOf(p) / kEdgeLength + 99.0F));
  });
  struct Link {
    vec2 from, to;
    Section start, end;
  };
  std::vector<Link> links;
  for (const Stream& stream : all) {
    for (std::size_t i = kStride; i < stream.stations.size(); i += kStride) {
      const Station &a = stream.stations[i - kStride], &b = stream.stations[i];
      links.push_back({a.place, b.place, {a, geology, variation}, {b, geology, variation}});
    }
  }
  std::ranges::fill(surface.heights.all(), kUnreached);
  surface.inBands([&](const Rect& band) {
    for (const Link& link : links) {
      const Section &a = link.start, &b = link.end;
      const float gradient = (a.floor - b.floor) / std::max(glm::distance(link.from, link.to), 1.0F);
      const float steepest = kSteepest * geology.rules.wallSlope;
      const float range = (1 + kRaggedEdge) * (b.halfWidth + b.radius * steepest) + 2 * surface.cell;
      surface.forCellsNear(link.from, link.to, range, band, [&](ivec2 p, float along, float distance) {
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
        surface.sediment[p] = std::max(surface.sediment[p], kAlluvium * (halfWidth - distance * stretch[p]));
      });
    }
  });
}

/// Lowers the heights until nowhere is steeper than `slopes`, which grow by `gain` for each metre above `base`. This is
/// the fast sweeping method, on the upright and the diagonal stencil together.
void limitSlopes(Surface& surface, const Grid<float>& slopes, float base, float gain, int rounds) {
  constexpr float kRootTwo = 1.41421356F, kHighest = 3000;
  const int side = surface.rect().size().x;
  const auto solve = [](float a, float b, float rise) {
    const float gap = a - b;
    return abs(gap) >= rise ? std::min(a, b) + rise : (a + b + sqrt(2 * rise * rise - gap * gap)) / 2;
  };
  // A border of unreached cells keeps the stencils in range.
  Grid<float> padded = tabulate(
      ivec2(side + 2), [&](ivec2 p) { return surface.rect().contains(p - 1) ? surface.heights[p - 1] : kUnreached; });
  for (int sweep = 0; sweep < 4 * rounds; ++sweep) {
    const bool north = (sweep & 1) != 0, west = ((sweep + 1) & 2) != 0;
    for (int row = 0; row < side; ++row) {
      const int y = north ? side - 1 - row : row;
      const float *above = padded.row(y) + 1, *below = padded.row(y + 2) + 1, *slope = slopes.row(y);
      float* here = padded.row(y + 1) + 1;
      for (int column = 0; column < side; ++column) {
        const int x = west ? side - 1 - column : column;
        const float a = std::min(here[x - 1], here[x + 1]), b = std::min(above[x], below[x]);
        const float c = std::min(above[x - 1], below[x + 1]), d = std::min(above[x + 1], below[x - 1]);
        const float rise = surface.cell * slope[x] * (1 + gain * std::clamp(std::min(a, b) - base, 0.0F, kHighest));
        const float height = std::min(solve(a, b, rise), solve(c, d, rise * kRootTwo));
        if (height < here[x]) here[x] = height;
      }
    }
  }
  forEach(surface.rect(), [&](ivec2 p) { surface.heights[p] = padded[p + 1]; });
}

}  // namespace

void raiseHillsides(Surface& surface, const Streams& all, const Geology& geology) {
  constexpr float kButtress = 1100, kHardest = 1.6F;
  const Rules& rules = geology.rules;
  const Noise walls = geology.noise(streams::kSketchWalls);
  const Grid<float> slopes = tabulateInRows(surface.rect().size(), [&](ivec2 p) {
    const vec2 place = surface.placeOf(p);
    return rules.wallSlope * sqrt(std::min(geology.hardnessAt(place), kHardest)) * sqrt(geology.upliftAt(place)) *
           roughExp(rules.wallContrast * walls.at(place / kButtress, 3));
  });
  layFloors(surface, all, geology);
  limitSlopes(surface, slopes, rules.baseLevel, rules.cragGain / 1000, 2);
}

void roundCrests(Surface& surface, const Rules& rules) {
  if (rules.creep == 0) return;
  const Grid<float> smooth = blurred(surface.heights, rules.creep / surface.cell);
  surface.forEachCell(
      [&](ivec2 p) { surface.heights[p] -= softPositive(surface.heights[p] - smooth[p], rules.creep / 50); });
}

void flattenPlateau(Surface& surface, const Geology& geology) {
  constexpr float kSwell = 10000;
  const Rules& rules = geology.rules;
  if (rules.plateau == 0) return;
  const Noise swells = geology.noise(streams::kSketchPlateau);
  surface.forEachCell([&](ivec2 p) {
    const float level = rules.plateau + rules.plateauRelief * swells.at(surface.placeOf(p) / kSwell, 2);
    surface.heights[p] -= (1 - rules.compression) * softPositive(surface.heights[p] - level, rules.shoulder);
  });
}

}  // namespace brownian::sketch
