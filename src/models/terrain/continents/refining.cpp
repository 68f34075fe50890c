#include "models/terrain/continents/refining.hpp"

#include "models/terrain/continents/noise.hpp"

namespace brownian::continents {
namespace {

/// `noise` runs from -1 to 1.
float hardened(float uplift, int stage, float noise) {
  struct Rock {
    float variety;  ///< everywhere
    float peaks;    ///< what the hardest adds in the ranges
    float usual;    ///< beyond this, variety counts for little. So peaks stand alone, and do not join into a wall
  };
  constexpr std::array<Rock, 3> kRocks{Rock{0.2F, 0.9F, 9}, Rock{0.45F, 2, 0.5F}, Rock{0.35F, 0, 9}};
  constexpr float kLittle = 0.3F, kHard = 0.05F, kFoothills = 0.25F;
  const Rock& rock = kRocks[stage - 1];
  const float inRange = std::clamp(uplift / kFoothills - 1, 0.0F, 1.0F);
  const float varied = uplift * (1 + rock.variety * noise);
  return std::min(varied, rock.usual + (varied - rock.usual) * kLittle) *
         (1 + rock.peaks * inRange * std::max(noise - kHard, 0.0F));
}

}  // namespace

GradingInput outlineAfter(std::uint64_t seed, const Province& coarse) {
  constexpr double kOutcrop = 3.5;  // cells
  GradingInput input(coarse.stage - 1, {2 * coarse.cells.low, 2 * coarse.cells.high - 1});
  const uvec2 hardness = streamKey(seed, streams::kHardness + input.stage);
  forEach(input.uplift.rect(), [&](ivec2 p) {
    const auto at = [&](int dx, int dy) { return coarse.nodes[(p + ivec2(dx, dy)) >> 1].uplift; };
    input.uplift[p] = (at(0, 0) + at(1, 0) + at(0, 1) + at(1, 1)) / 4;
    if (input.stage <= 0) return;
    const float noise = noiseAt(hardness, dvec2(input.cells.low + p) / kOutcrop);
    input.uplift[p] = hardened(input.uplift[p], input.stage, std::clamp(noise, -1.0F, 1.0F));
  });
  return input;
}

void layRivers(std::uint64_t seed, const Province& coarse, GradingInput& input) {
  constexpr float kLeastCells = 4;  // that a river drains
  constexpr double kBend = 2.2;     // its length, in cells of `coarse`
  constexpr float kWander = 1.4F;   // in cells of `input`
  const uvec2 east = streamKey(seed, streams::kWanderEast + input.stage);
  const uvec2 south = streamKey(seed, streams::kWanderSouth + input.stage);
  const float leastArea = kLeastCells * widthOf(coarse.stage) * widthOf(coarse.stage);
  const Rect inside = input.heights.rect().grown(-1, -1);
  const auto nearestCell = [&](vec2 place) { return glm::clamp(ivec2(place + 0.5F), inside.low, inside.high - 1); };
  // Each node has its corner rounded, and is then pushed about.
  Grid<ivec2> places(coarse.cells.size());
  const auto placeOf = [&](ivec2 p) {
    if (places[p].x != 0) return places[p];
    const Node& node = coarse.nodes[p];
    if (node.direction == OUTLET) return 2 * p;
    const ivec2 bend = node.source == NOWHERE ? ivec2(0) : stepOf(node.direction) + stepOf(node.source);
    const dvec2 at = dvec2(coarse.cells.low + p) / kBend;
    return places[p] =
               nearestCell(vec2(2 * p) + vec2(bend) / 2.0F + kWander * vec2(noiseAt(east, at), noiseAt(south, at)));
  };
  forEach(coarse.nodes.rect(), [&](ivec2 p) {
    const Node& node = coarse.nodes[p];
    if (node.area < leastArea || node.direction == OUTLET) return;
    const Node& next = coarse.nodes[p + stepOf(node.direction)];
    const ivec2 from = placeOf(p);
    const ivec2 to = placeOf(p + stepOf(node.direction));
    if (next.direction == OUTLET && input.flowDirections[to] != OUTLET) input.pin(to, next.height);
    const int steps = max(max(abs(to.x - from.x), abs(to.y - from.y)), 1);
    for (int step = 0; step <= steps; ++step) {
      const float left = static_cast<float>(steps - step) / static_cast<float>(steps);
      const ivec2 cell = vec2(to) + vec2(from - to) * left + 0.5F;
      if (input.flowDirections[cell] != OUTLET)
        input.heights[cell] = std::min(input.heights[cell], next.height + (node.height - next.height) * left);
    }
  });
}

}  // namespace brownian::continents
