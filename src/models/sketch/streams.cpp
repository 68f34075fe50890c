#include "models/sketch/streams.hpp"

#include "core/reversed.hpp"
#include "core/system/parallel.hpp"

namespace brownian::sketch {
namespace {

/// For each node, the donor that drains most among those that are streams, or -1.
std::vector<int> mainDonors(const Network& network, const Geology& geology) {
  std::vector<int> donors(network.places.size(), -1);
  std::vector<bool> isStream(donors.size());
  for (const int i : network.order) {
    const int receiver = network.receivers[i];
    const float hardness = network.hardness[i];
    const LandformMap::Blend local = geology.landforms.at(network.places[i]);
    const float threshold = local(&Rules::streamArea) * geology.valleySpacingAt(network.places[i]) * hardness *
                            glm::mix(1.0F, hardness * hardness, local(&Rules::intactRock));
    if (receiver == i || (!isStream[i] && !network.isDrawn[i] && network.areas[i] < threshold)) continue;
    isStream[receiver] = true;
    if (donors[receiver] < 0 || network.areas[i] > network.areas[donors[receiver]]) donors[receiver] = i;
  }
  return donors;
}

/// Laplacian smoothing along each stream. A wider valley gets more rounds, since it cannot bend so tightly.
std::vector<vec2> smoothedPlaces(const Network& network, const std::vector<int>& donors, const Geology& geology) {
  const Rules& rules = geology.rules;
  constexpr int kMostRounds = 24;
  constexpr float kLeastRounds = 1.5F, kRoundsPerWidth = 7;
  std::vector<vec2> places = network.places;
  std::vector<int> moving;
  for (const int i : network.order) {
    if (donors[i] >= 0 && network.receivers[i] != i && !network.isDrawn[i]) moving.push_back(i);
  }
  std::vector<vec2> moved(moving.size());
  for (int round = 1; round <= kMostRounds; ++round) {
    std::erase_if(moving, [&](int i) {
      const vec2 place = network.places[i];
      const float width = (floorHalfWidth({place, network.areas[i]}, geology) + rules.troughRadius / 8) *
                          (1 - geology.guides.at(geology.guides.fixed, place));
      return static_cast<float>(round) > kLeastRounds + kRoundsPerWidth * width / rules.nodeSpacing;
    });
    for (std::size_t k = 0; const int i : moving)
      moved[k++] = (places[donors[i]] + places[network.receivers[i]]) / 4.0F + places[i] / 2.0F;
    for (std::size_t k = 0; const int i : moving) places[i] = moved[k++];
  }
  return places;
}

/// Glaciers deepen large valleys most, which leaves their tributaries hanging.
/// They leave drawn land above the sea.
float floorOf(float height, float area, vec2 place, const Geology& geology) {
  constexpr float kHalfDepthArea = 45, kDeepestOnLand = 0.6F;
  const GuideMaps& guides = geology.guides;
  const float depth = geology.landforms.at(place)(&Rules::overdeepening) * area / (area + kHalfDepthArea);
  const float floor = geology.rules.baseLevel + height, fixed = guides.at(guides.fixed, place);
  if (geology.drawing.isBlank) return floor - depth;
  const float onLand = geology.hasCoast() ? 1 : std::min(2 * fixed + 4 * guides.at(guides.mountain, place), 1.0F);
  return floor - glm::mix(depth, std::min(depth, kDeepestOnLand * floor) * (1 - fixed), onLand);
}

/// Where the depth of the valleys varies from place to place, this keeps each floor from rising downstream. The sea
/// then enters their mouths, which gives a drawn coast its coves.
void fitToDrawing(Streams& all, const Geology& geology) {
  constexpr float kDrowned = 26, kPerOverdeepening = 0.025F;
  for (Stream& stream : all) {
    float below =
        stream.parent >= 0 ? all[stream.parent].stations[stream.junction].floor : stream.stations.back().floor;
    for (Station& station : Reversed(stream.stations)) below = station.floor = std::max(station.floor, below);
  }
  if (!geology.hasCoast()) return;
  const GuideMaps& guides = geology.guides;
  for (Stream& stream : all) {
    float weight = 1;  // it only falls upstream, so that no sea is left behind a higher stretch
    for (Station& station : Reversed(stream.stations)) {
      weight = std::min({weight, 1 - guides.at(guides.inland, station.place) / geology.drawing.coveLength,
                         1 - guides.at(guides.fixed, station.place), stream.parent < 0 ? 1.0F : 0});
      const LandformMap::Blend local = geology.landforms.at(station.place);
      station.floor -= std::max(weight, 0.0F) * (kDrowned * (1 - local.weightOf(Landform::Dunes)) +
                                                 kPerOverdeepening * local(&Rules::overdeepening));
    }
  }
}

}  // namespace

void subdivide(std::vector<Station>& stations) {
  const int last = static_cast<int>(stations.size()) - 1;
  std::vector<Station> finer;
  for (int i = 0; i < last; ++i) {
    const Station &a = stations[i], &b = stations[i + 1];
    const vec2 before = i > 0 ? stations[i - 1].place : 2.0F * a.place - b.place;
    const vec2 after = i + 1 < last ? stations[i + 2].place : 2.0F * b.place - a.place;
    finer.push_back(a);
    finer.push_back({.place = (9.0F * (a.place + b.place) - before - after) / 16.0F,
                     .area = (a.area + b.area) / 2,
                     .widening = (a.widening + b.widening) / 2,
                     .floor = (a.floor + b.floor) / 2,
                     .isDrawn = a.isDrawn});
  }
  finer.push_back(stations.back());
  stations = std::move(finer);
}

float floorHalfWidth(const Station& station, const Geology& geology) {
  const LandformMap::Blend local = geology.landforms.at(station.place);
  constexpr float kWidestArea = 2500, kFloodPlainArea = 1000;
  const float area = station.area * kWidestArea / (station.area + kWidestArea);
  return local(&Rules::floorWidth) * sqrt(area) *
         glm::mix(1.0F, local(&Rules::floodPlain), station.area / (station.area + kFloodPlainArea)) * station.widening;
}

Streams traceStreams(const Network& network, const Geology& geology) {
  const std::vector<int> donors = mainDonors(network, geology);
  const std::vector<vec2> places = smoothedPlaces(network, donors, geology);
  const auto stationAt = [&](int node, float area) {
    constexpr float kLeastHardness = 0.55F, kWideningInBasins = 2;
    const vec2 place = places[node];
    const float widening =
        glm::mix(1.0F, kWideningInBasins, geology.basinAt(place)) / std::max(network.hardness[node], kLeastHardness);
    return Station{
        place, area, widening, floorOf(network.heights[node], area, place, geology), 0, network.isDrawn[node]};
  };

  Streams all;
  std::vector<ivec2> owners(places.size(), ivec2(-1, 0));  // the stream and the station of each node
  for (const int mouth : Reversed(network.order)) {
    const int receiver = network.receivers[mouth];
    if (owners[mouth].x >= 0 || donors[mouth] < 0) continue;
    Stream& stream = all.emplace_back();
    for (int node = mouth; node >= 0; node = donors[node])
      stream.stations.push_back(stationAt(node, network.areas[node]));
    std::ranges::reverse(stream.stations);
    int index = static_cast<int>(stream.stations.size());
    for (int node = mouth; node >= 0; node = donors[node]) owners[node] = {all.size() - 1, kStationsPerNode * --index};
    if (receiver == mouth) continue;
    stream.stations.push_back(stationAt(receiver, network.areas[mouth]));
    stream.parent = owners[receiver].x;
    stream.junction = owners[receiver].y;
  }

  constexpr float kWanderLength = 1500;
  const Noise wander = geology.noise(streams::kSketchWander);
  parallelFor(static_cast<int>(all.size()), [&](int index) {
    std::vector<Station>& stations = all[index].stations;
    for (int parts = 1; parts < kStationsPerNode; parts *= 2) subdivide(stations);
    for (Station& station : stations) {
      const GuideMaps& guides = geology.guides;
      const float reach = geology.landforms.at(station.place)(&Rules::wander) *
                          (1 - guides.at(guides.fixed, station.place)) *
                          glm::smoothstep(0.0F, kWanderLength, guides.at(guides.inland, station.place, kWanderLength));
      station.place += reach * wander.vectorAt(station.place / kWanderLength, 2);
    }
  });
  if (!geology.drawing.isBlank) fitToDrawing(all, geology);
  return all;
}

}  // namespace brownian::sketch
