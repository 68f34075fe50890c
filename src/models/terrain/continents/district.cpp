#include "models/terrain/continents/district.hpp"

#include "models/terrain/continents/reaches.hpp"
#include "models/terrain/continents/refining.hpp"

namespace brownian::continents {
namespace {

using Provinces = std::vector<std::shared_ptr<const Province>>;

Rect withMargin(ivec2 index, int margin) {
  return Rect::at(index * kDistrictSide, ivec2(kDistrictSide)).grown(margin, margin + 1);
}

/// Stage 0 of the district and its margin, with the uplift that the finer stages take.
Province baseOf(ivec2 index, const Provinces& provinces) {
  const Rect cells = withMargin(index, kDistrictMargin);
  Province base{0, cells, tabulate(cells.size(), [](ivec2) { return Node{.height = kSeaBed, .uplift = 0.1F}; })};
  for (const auto& province : provinces) {
    forEach(cells.within(province->cells), [&](ivec2 cell) {
      const Node& node = (*province)[cell];
      if (node.direction == OUTLET) return;
      base[cell] = node;
      base[cell].uplift = node.hills();
    });
  }
  return base;
}

/// Holds the sea, the lakes and the outermost cells where stage 0 has them.
void pinShores(const Province& base, GradingInput& input) {
  const int depth = -input.stage;
  const Rect inside = input.heights.rect().grown(-1, -1);
  forEach(base.nodes.rect(), [&](ivec2 cell) {
    const auto corner = [&](int i) -> const Node& { return base.nodes.clamped(cell + ivec2(i & 1, i >> 1)); };
    float shore = kSeaBed;
    bool special = !base.nodes.rect().grown(-1, -1).contains(cell);
    for (int i = 0; i < 4; ++i) {
      if (corner(i).inLake()) shore = corner(i).height;
      special = special || corner(i).inLake() || corner(i).direction == OUTLET;
    }
    if (!special) return;
    forEach(Rect{cell << depth, (cell + 1) << depth}.within(input.heights.rect()), [&](ivec2 p) {
      const vec2 part = vec2(p - (cell << depth)) * widthOf(input.stage);
      float ground = 0;
      float sea = 0;
      for (int i = 0; i < 4; ++i) {
        const float weight = ((i & 1) != 0 ? part.x : 1 - part.x) * (i > 1 ? part.y : 1 - part.y);
        ground += weight * corner(i).ground();
        sea += corner(i).direction == OUTLET ? weight : 0;
      }
      if (sea > 0.5F) {
        input.pin(p, kSeaBed);
      } else if (ground < shore || !inside.contains(p)) {
        input.pin(p, ground);
      }
    });
  });
}

/// Holds the floors of the valleys of stage 0.
void pinValleys(const Provinces& provinces, GradingInput& input) {
  constexpr int kLakeFloor = 9 * REACH_CELL / 20;  // to either side
  const LevelWindow points{input.cells, -input.stage, 1 << REACH_BITS};
  std::vector<Reach> reaches;
  for (const auto& province : provinces) addReaches(reaches, *province, points);
  for (Reach& reach : reaches) {
    const bool lake = reach.kind == LAKE;
    reach.range = max(lake ? kLakeFloor : reach.halfWidth + reach.plain, 3 * points.stride() / 5);
    forEach(pointsNear(reach, points), [&](ivec2 p) {
      const Bearing bearing = bearingOf(reach, p * points.stride());
      if (bearing.distance == reach.range) return;
      const int floor =
          lake ? bearing.surface - riseOver(reach.wall, reach.range - bearing.distance) / 4 : valleyAt(reach, bearing);
      input.pin(p, static_cast<float>(floor) / static_cast<float>(heightOf(1)));
    });
  }
}

}  // namespace

Rect cellsOfDistrict(ivec2 index, int stage) {
  const Rect cells = withMargin(index, kDistrictOverlap);
  return {cells.low * (1 << -stage), (cells.high - 1) * (1 << -stage)};
}

Rect surroundingsOf(ivec2 index) { return LevelWindow{withMargin(index, kDistrictMargin)}.cells(); }

Grid<int> districtOf(std::uint64_t seed, ivec2 index, int stage, const Provinces& provinces) {
  constexpr float kCreep = 0.45F;  // how far a crest sinks towards its surroundings
  constexpr float kHighest = 15.9F;
  const Province base = baseOf(index, provinces);
  const auto next = [&](const Province& coarse) {
    GradingInput input = outlineAfter(seed, coarse);
    pinShores(base, input);
    pinValleys(provinces, input);
    if (coarse.stage < 0) layRivers(seed, coarse, input);
    return grade(seed, std::move(input));
  };
  Graded land = next(base);
  while (land.stage > stage) land = next(land.province());
  const Rect kept = cellsOfDistrict(index, stage).moved(-land.cells.low);
  return tabulate(kept.size(), [&](ivec2 p) {
    const auto at = [&](int dx, int dy) { return land.heights[kept.low + p + ivec2(dx, dy)]; };
    const float around =
        (2 * (at(-1, 0) + at(1, 0) + at(0, -1) + at(0, 1)) + at(-1, -1) + at(1, -1) + at(-1, 1) + at(1, 1)) / 12;
    return heightOf(std::min(at(0, 0) - kCreep * std::max(at(0, 0) - around, 0.0F), kHighest));
  });
}

}  // namespace brownian::continents
