#include "models/features/distance_field.hpp"

#include <map>

#include "core/system/parallel.hpp"

namespace brownian {

DistanceField::DistanceField(Polyline points, bool isOutline, double range, dvec2 spacing, const Rect& bounds)
    : points_(isOutline || points.size() == 1 ? closed(std::move(points)) : std::move(points)),
      range_(range),
      spacing_(spacing) {
  constexpr int kTile = 32;
  std::map<std::pair<int, int>, std::size_t> indices;
  const auto indexOf = [&](ivec2 tile) {
    const auto [entry, isNew] = indices.try_emplace({tile.y, tile.x}, tiles_.size());
    if (isNew) {
      tiles_.push_back(Rect::at(bounds.low + tile * kTile, ivec2(kTile)).within(bounds));
      segments_.emplace_back();
      runs_.emplace_back();
    }
    return entry->second;
  };
  const double halfDiagonal = glm::length(spacing) * kTile / 2;
  for (int i = 0; std::cmp_less(i + 1, points_.size()); ++i) {
    const Rect box = samplesAround(points_[i], points_[i + 1], range, bounds).moved(-bounds.low);
    if (box.empty()) continue;
    forEach({box.low / kTile, (box.high - 1) / kTile + 1}, [&](ivec2 tile) {
      const dvec2 middle = dvec2(bounds.low + tile * kTile + kTile / 2) * spacing;
      if (NearestPoint(middle, points_[i], points_[i + 1]).distance > range + halfDiagonal) return;
      const std::size_t index = indexOf(tile);
      segments_[index].push_back(i);
    });
  }
  if (!isOutline) return;
  fillOutline(points_, spacing, bounds, [&](int y, int from, int to) {
    while (from < to) {
      const std::size_t index = indexOf((ivec2(from, y) - bounds.low) / kTile);
      runs_[index].emplace_back(y, from, min(to, tiles_[index].high.x));
      from = runs_[index].back().z;
    }
  });
}

Grid<float> DistanceField::distancesIn(int tile) const {
  const Rect& rect = tiles_[tile];
  Grid<float> distances = tabulate(rect.size(), [&](ivec2) { return static_cast<float>(range_); });
  forSegmentsNear(
      tile, [&](int) { return range_; },
      [&](ivec2 p, int, const NearestPoint& near) {
        distances[p - rect.low] = std::min(distances[p - rect.low], static_cast<float>(near.distance));
      });
  for (const ivec3 run : runs_[tile]) {
    for (ivec2 p(run.y, run.x); p.x < run.z; ++p.x) distances[p - rect.low] *= -1;
  }
  return distances;
}

void DistanceField::forEachSample(const std::function<void(ivec2, float)>& visit) const {
  parallelFor(static_cast<int>(tiles_.size()), [&](int tile) {
    const Grid<float> distances = distancesIn(tile);
    forEach(distances.rect(), [&](ivec2 q) {
      if (distances[q] < static_cast<float>(range_)) visit(tiles_[tile].low + q, distances[q]);
    });
  });
}

}  // namespace brownian
