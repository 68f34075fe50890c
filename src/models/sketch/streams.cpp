#include "models/sketch/streams.hpp"

#include <ranges>

#include "core/system/parallel.hpp"

namespace brownian::sketch {
namespace {

/// For each node, the donor that drains most among those that are streams, or -1.
std::vector<int> mainDonors(const Network& network, const Geology& geology) {
  const Rules& rules = geology.rules;
  std::vector<int> donors(network.places.size(), -1);
  std::vector<bool> isStream(donors.size());
  for (const int i : network.order) {
    const int receiver = network.receivers[i];
    const float hardness = network.hardness[i];
    const float threshold = rules.streamArea * geology.valleySpacingAt(network.places[i]) * hardness *
                            glm::mix(1.0F, hardness * hardness, rules.intactRock);
    if (receiver == i || (!isStream[i] && network.areas[i] < threshold)) continue;
    isStream[receiver] = true;
    if (donors[receiver] < 0 || network.areas[i] > network.areas[donors[receiver]]) donors[receiver] = i;
  }
  return donors;
}

/// Laplacian smoothing along each stream. A wider valley gets more rounds, since it cannot bend so tightly.
std::vector<vec2> smoothedPlaces(const Network& network, const std::vector<int>& donors, const Rules& rules) {
  constexpr int kMostRounds = 24;
  constexpr float kLeastRounds = 1.5F, kRoundsPerWidth = 7;
  std::vector<vec2> places = network.places;
  std::vector<int> moving;
  for (const int i : network.order) {
    if (donors[i] >= 0 && network.receivers[i] != i) moving.push_back(i);
  }
  std::vector<vec2> moved(moving.size());
  for (int round = 1; round <= kMostRounds; ++round) {
    std::erase_if(moving, [&](int i) {
      const float width = floorHalfWidth({.area = network.areas[i]}, rules) + rules.troughRadius / 8;
      return static_cast<float>(round) > kLeastRounds + kRoundsPerWidth * width / rules.nodeSpacing;
    });
    for (std::size_t k = 0; const int i : moving)
      moved[k++] = (places[donors[i]] + places[network.receivers[i]]) / 4.0F + places[i] / 2.0F;
    for (std::size_t k = 0; const int i : moving) places[i] = moved[k++];
  }
  return places;
}

/// Glaciers deepen large valleys most, which leaves their tributaries hanging.
float overdeepening(float area, const Rules& rules) {
  constexpr float kHalfDepthArea = 45;
  return rules.overdeepening * area / (area + kHalfDepthArea);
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
                     .floor = (a.floor + b.floor) / 2});
  }
  finer.push_back(stations.back());
  stations = std::move(finer);
}

float floorHalfWidth(const Station& station, const Rules& rules) {
  constexpr float kWidestArea = 2500, kFloodPlainArea = 1000;
  const float area = station.area * kWidestArea / (station.area + kWidestArea);
  return rules.floorWidth * sqrt(area) *
         glm::mix(1.0F, rules.floodPlain, station.area / (station.area + kFloodPlainArea)) * station.widening;
}

Streams traceStreams(const Network& network, const Geology& geology) {
  const Rules& rules = geology.rules;
  const std::vector<int> donors = mainDonors(network, geology);
  const std::vector<vec2> places = smoothedPlaces(network, donors, rules);
  const auto stationAt = [&](int node, float area) {
    constexpr float kLeastHardness = 0.55F, kWideningInBasins = 2;
    const vec2 place = places[node];
    const float widening =
        glm::mix(1.0F, kWideningInBasins, geology.basinAt(place)) / std::max(network.hardness[node], kLeastHardness);
    return Station{place, area, widening, rules.baseLevel + network.heights[node] - overdeepening(area, rules)};
  };

  Streams all;
  std::vector<ivec2> owners(places.size(), ivec2(-1, 0));  // the stream and the station of each node
  for (const int mouth : std::views::reverse(network.order)) {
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
    for (Station& station : stations) station.place += rules.wander * wander.vectorAt(station.place / kWanderLength, 2);
  });
  return all;
}

}  // namespace brownian::sketch
