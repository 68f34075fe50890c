#include "models/sketch/waters.hpp"

#include <queue>
#include <ranges>

namespace brownian::sketch {
namespace {

/// Lowers the stations from `first` to `last` to the height of the last, and by up to `depth` more between them.
void scour(std::vector<Station>& stations, int first, int last, float depth) {
  for (int i = first; i < last; ++i) {
    const float along = static_cast<float>(i - first + 1) / static_cast<float>(last - first + 1);
    const float weight = glm::smoothstep(0.0F, 0.2F, along);
    stations[i].floor = glm::mix(stations[i].floor, stations[last].floor, weight) - 4 * depth * along * (1 - along);
  }
  stations[(first + last) / 2].inLakeBasin = true;
}

/// Priority-flood: the level to which water fills each cell before it reaches the sea or the edge. Ground that rises
/// from a finished cell is finished too, so only cells with a lower neighbour left wait in the queue (Zhou and others,
/// 2016).
Grid<float> floodLevels(const Grid<float>& heights) {
  using Entry = std::pair<float, int>;
  const int side = heights.size().x;
  // A border of finished cells keeps the neighbours in range.
  const int stride = side + 2;
  Grid<float> padded = tabulate(ivec2(stride), [&](ivec2 p) { return heights.clamped(p - 1); });
  const std::span<float> levels = padded.all();
  std::vector<std::uint8_t> finished(levels.size(), 1);
  std::vector<int> open;
  forEach(heights.rect(), [&](ivec2 p) {
    const int i = (p.y + 1) * stride + p.x + 1;
    finished[i] = heights[p] < 0 || !heights.rect().grown(-1, -1).contains(p) ? 1 : 0;
    if (finished[i] != 0) open.push_back(i);
  });
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  // Finishes the neighbours that are no lower than a cell, or all if water spills over it. Says whether any is left.
  const auto spread = [&](int i, bool spills) {
    bool isLeft = false;
    for (const ivec2 step : kAround) {
      const int other = i + step.y * stride + step.x;
      if (finished[other] != 0) continue;
      if (spills) levels[other] = std::max(levels[other], levels[i]);
      isLeft = isLeft || levels[other] < levels[i];
      if (levels[other] < levels[i]) continue;
      finished[other] = 1;
      open.push_back(other);
    }
    return isLeft;
  };
  std::vector<int> waiting;
  while (!open.empty() || !queue.empty()) {
    for (std::size_t next = 0; next < open.size(); ++next) {
      if (spread(open[next], false)) waiting.push_back(open[next]);
    }
    open.clear();
    // The lower neighbours of most have been finished since.
    for (const int i : waiting) {
      if (spread(i, false)) queue.emplace(levels[i], i);
    }
    waiting.clear();
    if (queue.empty()) continue;
    spread(queue.top().second, true);
    queue.pop();
  }
  return tabulate(heights.size(), [&](ivec2 p) { return padded[p + 1]; });
}

}  // namespace

void scourLakeBasins(Streams& all, const Geology& geology) {
  constexpr float kLakeArea = 30, kLakeDepth = 55, kLargestFall = 170;
  constexpr float kShortestLake = 2500, kLongestLake = 8000;
  constexpr float kTarnDepth = 28, kTarnLength = 550, kCirqueLevelling = 0.75F, kTarns = 0.6F;
  const Rules& rules = geology.rules;
  const Noise random = geology.noise(streams::kSketchLakes);
  const float step = rules.nodeSpacing / kStationsPerNode;
  const auto isOnMap = [&](const Station& station) {
    return glm::clamp(station.place, 0.0F, geology.side) == station.place;
  };
  for (int index = 0; std::cmp_less(index, all.size()); ++index) {
    std::vector<Station>& stations = all[index].stations;
    const int count = static_cast<int>(stations.size()), tarn = nearest(kTarnLength / step);
    const auto randomAt = [&](int i) { return random.uniform(glm::floor(stations[i].place / step)); };
    if (count > 2 * tarn && randomAt(0).x < rules.cirques) {
      const bool holdsTarn = randomAt(0).y < kTarns * rules.lakes && isOnMap(stations[0]);
      const float lip = stations[tarn].floor;
      for (Station& station : std::span(stations).first(tarn))
        station.floor = glm::mix(station.floor, lip, holdsTarn ? 1 : kCirqueLevelling);
      if (holdsTarn) scour(stations, 0, tarn, kTarnDepth);
    }
    for (int first = 2 * tarn; first < count; ++first) {
      const int length = nearest(glm::mix(kShortestLake, kLongestLake, randomAt(first).y) / step);
      const int last = first + length;
      if (last + tarn >= count || stations[first].area < kLakeArea ||
          randomAt(first).x * static_cast<float>(length) >= rules.lakes ||
          stations[first].floor - stations[last].floor > kLargestFall)
        continue;
      // A basin that the map's edge cuts would drain over it.
      if (!std::all_of(&stations[first], &stations[last], isOnMap)) continue;
      scour(stations, first, last, kLakeDepth);
      first = last + length / 2;
    }
  }
}

void fillHollows(Surface& surface, const Streams& all) {
  constexpr float kLeastDepth = 4;
  const Grid<float> levels = floodLevels(surface.heights);
  const auto fillLake = [&](ivec2 start) {
    const float level = levels[start];
    for (std::vector<ivec2> open{start}; !open.empty();) {
      const ivec2 p = open.back();
      open.pop_back();
      if (levels[p] != level || surface.heights[p] >= level || surface.lakeLevel[p] == level) continue;
      surface.lakeLevel[p] = level;
      for (const ivec2 step : kAround) open.push_back(p + step);
    }
  };
  for (const Stream& stream : all) {
    for (const Station& station : stream.stations) {
      if (!station.inLakeBasin || station.isDammed || surface.isIceAt(station.place) || !surface.holds(station.place))
        continue;
      const ivec2 p = surface.nearestTo(station.place);
      if (levels[p] > surface.heights[p] + kLeastDepth) fillLake(p);
    }
  }
  surface.forEachCell([&](ivec2 p) {
    if (surface.lakeLevel[p] != Surface::kNoLake) return;
    if (surface.ice[p] == 0) surface.sediment[p] += levels[p] - surface.heights[p];
    surface.heights[p] = levels[p];
  });
}

void feedRivers(Streams& all, const Surface& surface, const Geology& geology) {
  // A river is never narrower than the samples, so wide land would be covered with them if it had as many.
  constexpr float kWideLand = 60000;
  const float wider = std::max(geology.side / kWideLand, 1.0F), riverArea = geology.rules.riverArea * wider * wider;
  for (Stream& stream : std::views::reverse(all)) {
    bool flows = stream.isOxbow, meltwater = false;
    for (Station& station : stream.stations) {
      const bool onIce = surface.isIceAt(station.place);
      meltwater = meltwater || onIce;
      const bool springs = !onIce && (meltwater || station.area >= riverArea || surface.lakeAt(station.place));
      flows = station.flows = !station.isDammed && (flows || station.flows || springs);
    }
    if (!flows || stream.parent < 0) continue;
    Station& junction = all[stream.parent].stations[stream.junction];
    junction.flows = junction.isJunction = true;
  }
}

void levelRivers(Streams& all, const Surface& surface) {
  constexpr float kBankPerDepth = 0.5F;
  for (Stream& stream : all) {
    float level = std::numeric_limits<float>::max();
    std::optional<float> lastLake;
    for (Station& station : stream.stations) {
      if (const std::optional<float> lake = surface.lakeAt(station.place)) lastLake = lake;
      // A river starts to fall only once it has left the shore of its lake.
      if (lastLake == surface.lakeAround(surface.nearestTo(station.place))) {
        level = *lastLake;
      } else if (surface.holds(station.place)) {
        level = std::min(level, surface.heightAt(station.place) - kBankPerDepth * channelDepth(station.area));
      }
      station.surface = level;
    }
    if (stream.isOxbow) {
      for (Station& station : stream.stations) station.surface = level;
      continue;
    }
    // Water backs up behind a lake, and behind the stream that it joins.
    const Station* junction = stream.parent >= 0 ? &all[stream.parent].stations[stream.junction] : nullptr;
    if (junction != nullptr && surface.holds(junction->place) && !surface.isIceAt(junction->place))
      level = stream.stations.back().surface = junction->surface;
    for (Station& station : std::views::reverse(stream.stations))
      level = station.surface = std::max(station.surface, level);
  }
}

}  // namespace brownian::sketch
