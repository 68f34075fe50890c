#include "models/features/fords.hpp"

#include <map>
#include <queue>

namespace brownian {

void sinkFords(const RoadProfile& road, EditedField& land) {
  constexpr int kTile = 32;
  const HeightField& field = land.field();
  if (field.channels.water.empty()) return;
  const auto surfaceAt = [&](ivec2 p) { return field.samples[p] + field.channels.water[p]; };
  using Key = std::pair<int, int>;
  std::map<Key, dvec2> nearest;  // for each sample of a river, the distance and the height of the road
  const double range = road.halfWidth + 2 * land.spacing();
  const DistanceField near = land.near(road.places, false, range);
  for (int tile = 0; std::cmp_less(tile, near.tiles().size()); ++tile) {
    near.forSegmentsNear(
        tile, [&](int) { return range; },
        [&](ivec2 p, int segment, const NearestPoint& point) {
          if (field.channels.water[p] == 0 || field.channels.current[p] == vec2(0)) return;
          dvec2& found = nearest.try_emplace({p.x, p.y}, range, 0).first->second;
          if (point.distance < found.x)
            found = {point.distance, glm::mix(road.heights[segment], road.heights[segment + 1], point.along)};
        });
  }

  // The lowest level spreads first, to every neighbour whose water was no higher.
  using Entry = std::pair<float, Key>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (const auto& [key, found] : nearest) queue.emplace(land.toSample(found.y), key);
  std::map<Key, float> levels;
  std::map<Key, Rect> tiles;
  while (!queue.empty()) {
    const auto [level, key] = queue.top();
    queue.pop();
    const ivec2 p(key.first, key.second);
    if (level >= surfaceAt(p) || !levels.emplace(key, level).second) continue;
    tiles[{p.x / kTile, p.y / kTile}] = Rect::at(p / kTile * kTile, ivec2(kTile)).within(field.samples.rect());
    for (const ivec2 step : kAround) {
      const ivec2 q = p + step;
      if (field.samples.rect().contains(q) && field.channels.water[q] > 0 && surfaceAt(q) <= surfaceAt(p))
        queue.emplace(level, Key(q.x, q.y));
    }
  }
  std::vector<Rect> rects;
  rects.reserve(tiles.size());
  for (const auto& entry : tiles) rects.push_back(entry.second);
  land.edit(rects, [&](int, EditedField::Patch& patch) {
    forEach(patch.heights.rect(), [&](ivec2 q) {
      const auto level = levels.find({patch.rect.low.x + q.x, patch.rect.low.y + q.y});
      if (level == levels.end()) return;
      patch.heights[q] = level->second - patch.water[q];
      patch.water[q] = level->second - patch.heights[q];
    });
  });
}

}  // namespace brownian
