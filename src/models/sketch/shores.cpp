#include "models/sketch/shores.hpp"

namespace brownian::sketch {
namespace {

/// From -1 where a coast has wide beaches to 1 where it has cliffs. Cliffs stand on hard rock.
float cliffWeightAt(vec2 place, const Geology& geology) {
  constexpr float kStretch = 2600, kOfNoise = 2.2F;
  return std::clamp(kOfNoise * geology.noise(streams::kSketchShores).at(place / kStretch + 20.0F) +
                        geology.hardnessAt(place) - 1 - 2 * geology.guides.at(geology.guides.lowland, place),
                    -1.0F, 1.0F);
}

/// The distance from the shore of a lake, negative in it. A lake stays clear of the sea.
float toLakeShore(float distance, ivec2 p, const Surface& surface) {
  const float clear = std::max(250.0F, 4 * surface.cell);
  return std::max(distance, clear - GuideMaps::valueAt(surface.guides.inland, p, GuideMaps::kUnlimited));
}

/// The heights of the cells of a lake that are not in the sea, from the lowest.
std::vector<float> heightsWithin(const LevelArea& lake, const Surface& surface) {
  return surface.heightsWithin(lake.outline, [&](ivec2 p) { return toLakeShore(-1, p, surface) < 0; });
}

void floodLake(const LevelArea& lake, Surface& surface) {
  constexpr float kDepth = 35, kShelf = 350, kRim = 2, kBank = 0.6F, kOutsideRim = 0.3F, kRange = 1500, kLowest = 3;
  const std::vector<float> heights = heightsWithin(lake, surface);
  if (heights.empty()) return;
  const float level = lake.level.value_or(std::max(heights[heights.size() / 4], kLowest));
  surface.guides.forPointsNear(lake.outline, true, kRange, [&](ivec2 p, float distance) {
    distance = toLakeShore(distance, p, surface);
    float& height = surface.heights[p];
    if (surface.lakeLevel[p] != Surface::kNoLake) return;
    if (distance < 0) {
      height = std::max(level + kDepth * distance / (kShelf - distance), level / 4);
      surface.lakeLevel[p] = level;
      surface.ice[p] = 0;
    } else if (GuideMaps::valueAt(surface.guides.inland, p, 1) > 0) {
      // Banks steepen with the distance, so that they meet any land within the range.
      const float steepening = kRange / std::max(kRange - distance, 1.0F);
      const float rim = std::min(kRim * distance / surface.cell, kRim) -
                        kOutsideRim * steepening * std::max(distance - 3 * surface.cell, 0.0F);
      height = std::clamp(height, level + rim, level + kRim + kBank * steepening * distance);
    }
  });
}

}  // namespace

float cliffSlopeAt(const Surface& surface, ivec2 p, const Geology& geology) {
  constexpr float kSlope = 1.7F, kWidth = 110;
  const float inland = GuideMaps::valueAt(surface.guides.inland, p, kWidth);
  if (abs(inland) >= kWidth) return 0;
  const vec2 place = surface.placeOf(p);
  return kSlope * std::max(cliffWeightAt(place, geology), 0.0F) * (1 - glm::smoothstep(0.0F, kWidth, inland)) *
         (1 - geology.landforms.at(place).weightOf(Landform::Dunes));
}

void layShores(Surface& surface, const Geology& geology) {
  constexpr float kWidestPlain = 420, kPlainSlope = 0.05F;
  const GuideMaps& guides = surface.guides;
  if (geology.hasCoast()) {
    surface.forEachCell([&](ivec2 p) {
      const float inland = guides.inland[p];
      if (inland > kWidestPlain) return;
      const float plain = inland <= 0 ? 0
                                      : -kWidestPlain * cliffWeightAt(surface.placeOf(p), geology) *
                                            (1 - glm::smoothstep(0.0F, 0.08F, GuideMaps::valueAt(guides.mountain, p)));
      if (inland <= std::max(plain, 0.0F))
        surface.heights[p] = std::min(surface.heights[p], kPlainSlope * std::max(inland, 0.0F));
    });
  }
  for (const LevelArea& lake : geology.drawing.lakes) {
    const std::vector<float> heights = heightsWithin(lake, surface);
    if (heights.empty()) continue;
    guides.forPointsNear(lake.outline, true, surface.cell, [&](ivec2 p, float distance) {
      if (toLakeShore(distance, p, surface) < 0) surface.heights[p] = lake.level.value_or(heights.front());
    });
  }
}

void floodShores(Surface& surface, const Geology& geology) {
  constexpr float kDeepest = 420, kHalfDepthAt = 5000, kBeach = 1.6F, kBeachWidth = 40, kSill = 250, kBanks = 1300,
                  kBankContrast = 0.7F;
  if (geology.hasCoast()) {
    const Noise banks = geology.noise(streams::kSketchShores);
    surface.forEachCell([&](ivec2 p) {
      const float inland = surface.guides.inland[p];
      // Soil creep has lowered the beaches a little.
      surface.heights[p] += kBeach * std::clamp(inland / kBeachWidth, 0.0F, 1.0F);
      if (inland > 0) return;
      const float offshore = -inland * roughExp(kBankContrast * banks.at(surface.placeOf(p) / kBanks, 2));
      const float valley = std::min(surface.heights[p], 0.0F) * (1 - glm::smoothstep(0.0F, kSill, offshore));
      surface.heights[p] = valley - kDeepest * offshore / (offshore + kHalfDepthAt) - 0.01F;
      surface.sediment[p] = surface.ice[p] = 0;
    });
  }
  for (const LevelArea& lake : geology.drawing.lakes) floodLake(lake, surface);
}

}  // namespace brownian::sketch
