#include "models/pipeline/water.hpp"

#include <array>
#include <limits>

#include "analysis/disjoint_sets.hpp"
#include "core/system/parallel.hpp"
#include "models/pipeline/cone_dilation.hpp"

namespace brownian {
namespace {

constexpr float kLowest = std::numeric_limits<float>::lowest();
constexpr float kHighest = std::numeric_limits<float>::max();
constexpr std::array kSides{ivec2(-1, 0), ivec2(1, 0), ivec2(0, -1), ivec2(0, 1)};

float depthAt(const HeightField& field, ivec2 p) { return field.channels.water.empty() ? 0 : field.channels.water[p]; }
float surfaceAt(const HeightField& field, ivec2 p) { return field.samples[p] + depthAt(field, p); }

/// The highest surface of the wet samples among `p` and its eight neighbours.
float highestWaterAround(const HeightField& field, ivec2 p) {
  float highest = kLowest;
  forEach({p - 1, p + 2}, [&](ivec2 near) {
    const ivec2 q = field.layout.folded(near);
    if (depthAt(field, q) > 0) highest = std::max(highest, surfaceAt(field, q));
  });
  return highest;
}

/// In samples a metre.
double meanSlopeOf(const HeightField& field) {
  double sum = 0;
  forEach(field.samples.rect(), [&](ivec2 p) {
    const auto riseTo = [&](ivec2 hop) { return std::abs(field.samples.clamped(p + hop) - field.samples[p]); };
    sum += riseTo({1, 0}) / field.layout.spacing.x + riseTo({0, 1}) / field.layout.spacing.y;
  });
  return sum / 2 / static_cast<double>(field.samples.rect().area());
}

/// The coarse samples around a fine one, with their bilinear weights. Those of weight 0 are left out.
template <class Visit>
void forEachCorner(const FieldLayout& coarse, int factor, ivec2 fine, Visit visit) {
  const ivec2 cell = fine / factor;
  const dvec2 part = dvec2(fine - cell * factor) / static_cast<double>(factor);
  forEach({{0, 0}, {part.x > 0 ? 2 : 1, part.y > 0 ? 2 : 1}}, [&](ivec2 corner) {
    visit(coarse.folded(cell + corner), (corner.x > 0 ? part.x : 1 - part.x) * (corner.y > 0 ? part.y : 1 - part.y));
  });
}

/// What the wet corners of a coarse cell say of a place in it.
struct WetCorners {
  double coverage = 0;
  double surface = 0;
  double depth = 0;
  dvec2 current{0};
  double lowestDry = kHighest;

  WetCorners(const HeightField& coarse, int factor, ivec2 fine) {
    forEachCorner(coarse.layout, factor, fine, [&](ivec2 q, double weight) {
      const double water = coarse.channels.water[q];
      if (water <= 0) lowestDry = std::min<double>(lowestDry, coarse.samples[q]);
      if (water <= 0) return;
      coverage += weight;
      surface += weight * (coarse.samples[q] + water);
      depth += weight * water;
      current += weight * dvec2(coarse.channels.current[q]);
    });
    if (coverage == 0) return;
    surface /= coverage;
    current /= coverage;
    // A river may cross the cell diagonally, and the other two corners must not lift its surface on the way.
    const ivec2 cell = fine / factor;
    const dvec2 part = dvec2(fine - cell * factor) / static_cast<double>(factor);
    if (part.x == 0 || part.y == 0) return;
    for (const int flip : {0, 1}) {
      const dvec2 at(flip == 0 ? part.x : 1 - part.x, part.y);
      const auto corner = [&](int x, int y) { return coarse.layout.folded(cell + ivec2(x ^ flip, y)); };
      const ivec2 first = corner(0, 0), last = corner(1, 1), aside = at.x > at.y ? corner(1, 0) : corner(0, 1);
      if (depthAt(coarse, first) <= 0 || depthAt(coarse, last) <= 0) continue;
      const dvec3 weights(1 - std::max(at.x, at.y), std::min(at.x, at.y),
                          depthAt(coarse, aside) > 0 ? std::abs(at.x - at.y) : 0);
      const dvec3 surfaces(surfaceAt(coarse, first), surfaceAt(coarse, last), surfaceAt(coarse, aside));
      surface = std::min(surface, glm::dot(weights, surfaces) / (weights.x + weights.y + weights.z));
    }
  }
};

void refineWater(const HeightField& coarse, int factor, double unit, HeightField& fine) {
  constexpr double kLeastDepth = 0.5;  // of the interpolated depth, which the bed is dug to
  Channels<Grid>& channels = fine.channels;
  parallelFor(fine.layout.size.y, [&](int y) {
    for (ivec2 p(0, y); p.x < fine.layout.size.x; ++p.x) {
      if (p % factor == ivec2(0)) continue;
      const WetCorners wet(coarse, factor, p);
      // A coverage of a half joins wet samples that touch only at a corner. Beyond it, water spreads over any lower
      // ground, unless that would let it out of the cell.
      float& ground = fine.samples[p];
      if (wet.coverage >= 0.5)
        ground = std::min(ground, static_cast<float>((wet.surface - kLeastDepth * wet.depth) * unit));
      const bool held = wet.coverage >= 0.5 || (wet.coverage > 0 && wet.lowestDry >= wet.surface);
      channels.water[p] = held ? std::max(static_cast<float>(wet.surface * unit - ground), 0.0F) : 0;
      channels.current[p] = channels.water[p] > 0 ? vec2(wet.current) : vec2(0);
    }
  });
  // The new detail must not leave a dry hollow beside a lake.
  fine.samples = tabulateInRows(fine.layout.size, [&](ivec2 p) {
    float ground = fine.samples[p];
    if (channels.water[p] > 0 || p % factor == ivec2(0)) return ground;
    for (const ivec2 side : kSides) {
      const ivec2 q = fine.layout.folded(p + side);
      if (channels.water[q] > 0 && channels.current[q] == vec2(0)) ground = std::max(ground, surfaceAt(fine, q));
    }
    return ground;
  });
}

}  // namespace

void limitNearWater(const HeightField& input, Grid<float>& ground) {
  constexpr double kSteepestChange = 0.577;  // the tangent of 30 degrees
  const FieldLayout& layout = input.layout;
  const Grid<float> allowed = distancesTimes(kSteepestChange / layout.metresPerSample(), layout,
                                             [&](ivec2 p) { return depthAt(input, p) > 0; });
  const Grid<float> banks = dilatedByCone(
      tabulateInRows(layout.size, [&](ivec2 p) { return highestWaterAround(input, p); }), layout, meanSlopeOf(input));
  ground = tabulateInRows(layout.size, [&](ivec2 p) {
    const float before = input.samples[p];
    if (ground[p] == before) return ground[p];
    return std::clamp(ground[p], std::max(before - allowed[p], std::min(before, banks[p])), before + allowed[p]);
  });
}

void levelLakes(const HeightField& input, const HeightField& output, const Grid<float>& weights, HeightField& blended) {
  const FieldLayout& layout = blended.layout;
  const auto inLake = [&](ivec2 p) {
    return depthAt(output, p) > 0 && output.channels.current[p] == vec2(0) && weights[p] > 0 && depthAt(input, p) == 0;
  };
  const auto isAsMade = [&](ivec2 p) { return weights[p] == 1 && blended.samples[p] == output.samples[p]; };
  const auto indexOf = [&](ivec2 p) { return layout.folded(p).y * layout.size.x + layout.folded(p).x; };
  const auto forEachSide = [&](auto visit) {
    forEach(weights.rect(), [&](ivec2 p) {
      if (!inLake(p)) return;
      for (const ivec2 side : kSides) visit(p, layout.folded(p + side));
    });
  };
  DisjointSets lakes(weights.all().size());
  forEachSide([&](ivec2 p, ivec2 q) {
    if (inLake(q)) lakes.join(indexOf(p), indexOf(q));
  });
  std::vector<float> spills(weights.all().size(), kHighest);
  forEachSide([&](ivec2 p, ivec2 q) {
    if (inLake(q) || isAsMade(q)) return;
    float& spill = spills[lakes.leaderOf(indexOf(p))];
    spill = std::min(spill, surfaceAt(blended, q));
  });
  forEach(weights.rect(), [&](ivec2 p) {
    if (!inLake(p)) return;
    const float level = surfaceAt(output, p), spill = spills[lakes.leaderOf(indexOf(p))];
    if (!isAsMade(p) || spill < level)
      blended.channels.water[p] = std::max(std::min(level, spill) - blended.samples[p], 0.0F);
  });
}

void refineChannels(const HeightField& coarse, HeightField& fine) {
  const int factor = nearest(coarse.layout.spacing.x / fine.layout.spacing.x);
  const double unit = coarse.layout.scale / fine.layout.scale;
  forEachChannel(
      [&]<class T>(const Channel& channel, Grid<T>& map, const Grid<T>& source) {
        if (source.empty()) return;
        map = tabulateInRows(fine.layout.size, [&](ivec2 p) {
          T sum(0);
          forEachCorner(coarse.layout, factor, p,
                        [&](ivec2 q, double weight) { sum += source[q] * static_cast<float>(weight); });
          return channel.isDepth ? sum * static_cast<float>(unit) : sum;
        });
      },
      fine.channels, coarse.channels);
  if (!coarse.channels.water.empty()) refineWater(coarse, factor, unit, fine);
}

}  // namespace brownian
