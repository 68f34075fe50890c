// Solves for graded land: the steady state in which every stream cuts as fast as the rock rises.
#pragma once

#include "models/terrain/continents/province.hpp"

namespace brownian::continents {

/// The rise in a cell of stage 0 of a stream that drains `area` of them. It is Flint's law with a concavity of 1/2,
/// bent in four ways. Slopes must stay concave over most of the land, so only the rare high uplift may raise peaks.
inline float gradientOf(float uplift, float area) {
  constexpr float kSteepness = 0.42F;
  // Hilltops are rounded, the more so on low land.
  constexpr float kCrestArea = 0.008F, kHilltopArea = 0.06F, kLowLand = 0.5F;
  const float hilltop = kCrestArea + kHilltopArea * std::max(1 - uplift / kLowLand, 0.0F);
  // Peaks have long, even faces.
  constexpr float kFace = 0.14F, kFaceArea = 5;
  const float face = uplift * uplift * kFace / (1 + area * (1 / kFaceArea));
  // Rivers stay steep in the ranges, which lifts those as a whole.
  constexpr float kRange = 0.55F, kTorrent = 0.3F, kTorrentArea = 400;
  const float range = std::min(uplift, kRange);
  const float torrent = range * range * kTorrent / (1 + area * (1 / kTorrentArea));
  // Rock falls.
  constexpr float kSteepest = 1.45F;
  const float gradient = std::max(uplift * (kSteepness / sqrt(area + hilltop) + face), torrent);
  return gradient / sqrt(1 + gradient * gradient * (1 / (kSteepest * kSteepest)));
}

/// The least gradient of a stream while it lies under the sea. Otherwise the sea would drown whole plains.
constexpr float kLeastUnderSea = 0.012F;

/// Compresses the highest peaks to below 15 quarters of the relief. That keeps the order of heights, and so the rivers.
inline float capped(float height) {
  constexpr float kFrom = 7, kRoom = 8;
  return height < kFrom ? height : kFrom + kRoom * (height - kFrom) / (kRoom + height - kFrom);
}

/// The uplift and the boundary conditions that grading starts from.
struct GradingInput {
  GradingInput(int ofStage, const Rect& window);

  /// Makes a cell an outlet, which keeps its height. Of several heights, the lowest counts.
  void pin(ivec2 p, float height) {
    heights[p] = std::exchange(flowDirections[p], OUTLET) == OUTLET ? std::min(heights[p], height) : height;
  }

  static constexpr float kUnknown = 1e9F;
  int stage;
  Rect cells;
  Grid<float> uplift;
  /// Known at the outlets, which include the outermost cells, and along any rivers that lead down to them.
  Grid<float> heights;
  Grid<std::uint8_t> flowDirections;
};

struct Graded : GradingInput {
  Grid<float> areas;
  std::vector<int> order;  ///< the indices of all but the outlets, each after those that drain through it

  Province province() const;
};

Graded grade(std::uint64_t seed, GradingInput input);

}  // namespace brownian::continents
