#include "analysis/flat_sea.hpp"

#include <map>

namespace brownian {
namespace {

constexpr int kMostLookedAt = 1024;  ///< samples each way

/// At so many metres from the land.
double bedAt(double distance) {
  constexpr double kShallowest = 0.02;
  constexpr double kHalfDeep = 700;
  return glm::mix(kShallowest, 1.0, distance / (distance + kHalfDeep));
}

}  // namespace

std::optional<float> findFlatSea(FieldSource& source) {
  constexpr double kLeastFraction = 0.01;
  constexpr double kMostBelow = 0.1;  // of the sea's area: shores have pits, and polders
  constexpr int kOverTerraces = 4;
  const ivec2 size = source.layout().size;
  const ivec2 stride = size / kMostLookedAt + 1;
  std::vector<float> seen;
  std::map<float, int> plains;
  Grid<float> rows({size.x, 2});
  for (int y = 0; y + 1 < size.y; y += stride.y) {
    source.read(Rect::at({0, y}, rows.size()), rows.view());
    for (int x = 0; x + 1 < size.x; x += stride.x) {
      const float here = seen.emplace_back(rows[{x, 0}]);
      if (rows[{x + 1, 0}] == here && rows[{x, 1}] == here && rows[{x + 1, 1}] == here) ++plains[here];
    }
  }
  const auto sea = std::ranges::find_if(
      plains, [&](const auto& plain) { return plain.second >= kLeastFraction * static_cast<double>(seen.size()); });
  if (sea == plains.end()) return std::nullopt;
  const auto below = std::ranges::count_if(seen, [&](float sample) { return sample < sea->first; });
  const bool hasLand = std::ranges::max(seen) > sea->first;
  const bool terrace = std::next(sea) != plains.end() && kOverTerraces * std::next(sea)->second > sea->second;
  if (!hasLand || terrace || static_cast<double>(below) > kMostBelow * sea->second) return std::nullopt;
  return sea->first;
}

Grid<float> bedUnder(const HeightField& field, float sea) {
  constexpr float kFar = 1e9F;
  const ivec2 size = glm::min(field.layout.size, kMostLookedAt);
  const dvec2 stride = dvec2(field.layout.size) / dvec2(size);
  Grid<float> distances =
      tabulate(size, [&](ivec2 p) { return field.samples[ivec2((dvec2(p) + 0.5) * stride)] > sea ? 0 : kFar; });
  // A chamfer: one sweep down the map, and one back up.
  for (const int way : {1, -1}) {
    forEach(distances.rect(), [&](ivec2 step) {
      const ivec2 p = way > 0 ? step : size - 1 - step;
      for (const ivec2 back : {ivec2(1, 0), ivec2(1, 1), ivec2(0, 1), ivec2(-1, 1)}) {
        const auto metres = static_cast<float>(glm::length(dvec2(back) * stride * field.layout.spacing));
        distances[p] = std::min(distances[p], distances.clamped(p - way * back) + metres);
      }
    });
  }
  for (float& distance : distances.all()) distance = static_cast<float>(bedAt(distance));
  return distances;
}

double bedAtShore(const FieldLayout& layout) {
  return bedAt(2 * glm::length(glm::max(dvec2(layout.size) / double{kMostLookedAt}, 1.0) * layout.spacing));
}

}  // namespace brownian
