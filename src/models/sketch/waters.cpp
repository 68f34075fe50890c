#include "models/sketch/waters.hpp"

#include "core/reversed.hpp"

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

}  // namespace

void scourLakeBasins(Streams& all, const Geology& geology) {
  constexpr float kLakeArea = 30, kLakeDepth = 55, kLargestFall = 170;
  constexpr float kShortestLake = 2500, kLongestLake = 8000;
  constexpr float kTarnDepth = 28, kTarnLength = 550, kCirqueLevelling = 0.75F, kTarns = 0.6F;
  const Rules& rules = geology.rules;
  const Noise random = geology.noise(streams::kSketchLakes);
  const float step = rules.nodeSpacing / kStationsPerNode;
  // A basin that the map's edge cuts would drain over it. None lies on what is drawn, or opens a drawn coast to the
  // sea.
  const auto mayHoldLake = [&](const Station& station) {
    const GuideMaps& guides = geology.guides;
    return glm::clamp(station.place, 0.0F, geology.side) == station.place &&
           guides.at(guides.fixed, station.place) == 0 && guides.at(guides.lowland, station.place) == 0 &&
           (!geology.hasCoast() || station.floor > kLakeDepth + kTarnDepth) &&
           geology.landforms.at(station.place)(&Rules::lakes) > rules.lakes / 2;
  };
  for (int index = 0; std::cmp_less(index, all.size()); ++index) {
    std::vector<Station>& stations = all[index].stations;
    const int count = static_cast<int>(stations.size()), tarn = nearest(kTarnLength / step);
    const auto randomAt = [&](int i) { return random.uniform(glm::floor(stations[i].place / step)); };
    if (count > 2 * tarn && randomAt(0).x < geology.landforms.at(stations[0].place)(&Rules::cirques) &&
        !stations[0].isDrawn) {
      const bool holdsTarn = randomAt(0).y < kTarns * rules.lakes && mayHoldLake(stations[0]);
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
      if (!std::all_of(&stations[first], &stations[last], mayHoldLake)) continue;
      scour(stations, first, last, kLakeDepth);
      first = last + length / 2;
    }
  }
}

void fillHollows(Surface& surface, const Streams& all) {
  constexpr float kLeastDepth = 4;
  const Grid<float> levels = surface.spillLevels();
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
  for (Stream& stream : Reversed(all)) {
    // A drawn river has more tributaries with water.
    constexpr float kBesideDrawn = 0.25F;
    const bool joinsDrawn = stream.parent >= 0 && all[stream.parent].stations[stream.junction].isDrawn;
    const float leastArea = joinsDrawn ? kBesideDrawn * std::min(riverArea, 200 * wider * wider) : riverArea;
    bool flows = stream.isOxbow, meltwater = false;
    for (Station& station : stream.stations) {
      const bool onIce = surface.isIceAt(station.place);
      meltwater = meltwater || onIce;
      const bool springs =
          station.isDrawn || (!onIce && (meltwater || station.area >= leastArea || surface.lakeAt(station.place)));
      flows = station.flows = !station.isDammed && (flows || station.flows || springs);
    }
    if (!flows || stream.parent < 0) continue;
    Station& junction = all[stream.parent].stations[stream.junction];
    junction.flows = junction.isJunction = true;
  }
}

void levelRivers(Streams& all, const Surface& surface) {
  constexpr float kBankPerDepth = 0.5F, kAboveSea = 0.1F;
  const bool isDrawnLand = !surface.guides.inland.empty();
  for (Stream& stream : all) {
    float level = std::numeric_limits<float>::max();
    std::optional<float> lastLake;
    for (Station& station : stream.stations) {
      if (const std::optional<float> lake = surface.lakeAt(station.place)) lastLake = lake;
      // A river starts to fall only once it has left the shore of its lake.
      if (lastLake == surface.lakeAround(surface.nearestTo(station.place))) {
        level = *lastLake;
      } else if (surface.holds(station.place)) {
        // A river on drawn land stays above the sea until the ground does not.
        const float ground = surface.heightAt(station.place),
                    below = ground - kBankPerDepth * channelDepth(station.area);
        level = std::min(level, isDrawnLand && ground > 0 ? std::max(below, kAboveSea) : below);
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
    for (Station& station : Reversed(stream.stations)) level = station.surface = std::max(station.surface, level);
  }
}

}  // namespace brownian::sketch
