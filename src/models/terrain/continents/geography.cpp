// Provinces are the cells of a warped Voronoi diagram. Noise decides how much of its cell each one fills.
#include "models/terrain/continents/geography.hpp"

#include "models/terrain/continents/noise.hpp"

namespace brownian::continents {
namespace {

/// How far a province may reach from its point of the lattice.
constexpr int kReach = kPitch - 4;

float fractalAt(uvec2 key, dvec2 place, int octaves, float persistence) {
  float sum = 0;
  for (float amplitude = 1; octaves-- > 0; amplitude *= persistence) {
    sum += amplitude * noiseAt(key, place);
    place = 2.0 * dvec2(place.y, -place.x) + 0.37;
  }
  return sum;
}

/// Places are in pitches.
class Planet {
 public:
  Planet(std::uint64_t seed, ivec2 index) : seed_(seed), own_(siteOf(index)) {
    forEach(Rect{index - 2, index + 3}, [&](ivec2 other) {
      const dvec2 site = siteOf(other);
      const dvec2 apart = own_ - site;
      if (other != index) borders_.push_back({(own_ + site) / 2.0, apart, sqrt(apart.x * apart.x + apart.y * apart.y)});
    });
  }

  /// Above 0 on this province's land, and about 1 in its middle. `room` is the distance to the end of its reach.
  float inlandAt(dvec2 place, double room) const {
    constexpr double kWarp = 0.22;
    constexpr float kShelving = 0.35F;  // the distance from a border over which the claim to land grows
    constexpr float kStrait = 0.25F;    // the claim that land needs
    if (room <= 0) return -1;
    const auto warp = [&](uint stream) { return fractalAt(key(stream), 1.3 * place, 3, 0.45F); };
    const dvec2 warped = place + kWarp * dvec2(warp(streams::kWarpEast), warp(streams::kWarpSouth));
    for (const Border& border : borders_) {
      const dvec2 past = warped - border.middle;
      room = std::min(room, (past.x * border.apart.x + past.y * border.apart.y) / border.distance);
      if (room <= 0) return -1;
    }
    const float claim = std::min(static_cast<float>(room) / kShelving, 1.0F);
    const float bays = 1.1F * fractalAt(key(streams::kCoasts), 2.3 * place, 4, 0.6F);
    return claim * (1 + claim / 4 + bays) - kStrait;
  }

  /// Ranges follow a contour of one noise, and another decides how high they stand.
  float upliftAt(dvec2 place, float inland) const {
    constexpr float kOfPlains = 0.045F, kOfCoasts = 0.1F, kOfHills = 0.2F, kOfFoothills = 0.15F, kOfRanges = 0.5F;
    const float aside = abs(fractalAt(key(streams::kRanges), 1.7 * place, 3, 0.4F));
    const float vigour = ramp(-0.8F, 0.2F, noiseAt(key(streams::kOrogeny), 1.9 * place));
    const float range = ramp(0.42F, 0.05F, aside) * vigour;
    const float foothills = ramp(0.9F, 0.2F, aside) * vigour;
    const float hills = ramp(0, 0.9F, fractalAt(key(streams::kHills), 5.0 * place, 2, 0.5F));
    const float coast = ramp(0.25F, 0, inland);
    return kOfPlains + kOfCoasts * coast + kOfHills * hills + kOfFoothills * foothills +
           kOfRanges * range * sqrt(range);
  }

 private:
  /// Between this site and another.
  struct Border {
    dvec2 middle;
    dvec2 apart;
    double distance;
  };

  uvec2 key(uint stream) const { return streamKey(seed_, stream); }
  dvec2 siteOf(ivec2 index) const {
    constexpr double kScatter = 0.8;
    const uint bits = drawAt(key(streams::kSites), index);
    return dvec2(index) + kScatter * (dvec2(lowHalf(bits), highHalf(bits)) / double{Q16_ONE} - 0.5);
  }

  std::uint64_t seed_;
  dvec2 own_;
  std::vector<Border> borders_;
};

/// Stencil the sea that is joined to the corner.
Grid<std::uint8_t> oceanAround(const Grid<float>& inland) {
  Grid<std::uint8_t> ocean(inland.size());
  for (std::vector<ivec2> open{{0, 0}}; !open.empty();) {
    const ivec2 p = open.back();
    open.pop_back();
    if (!inland.rect().contains(p) || inland[p] > 0 || std::exchange(ocean[p], 1) != 0) continue;
    open.insert(open.end(), {p + ivec2(1, 0), p - ivec2(1, 0), p + ivec2(0, 1), p - ivec2(0, 1)});
  }
  return ocean;
}

}  // namespace

Rect provincesNear(const Rect& cells) {
  const auto pitches = [](ivec2 cell) { return ivec2(floorDivide(cell.x, kPitch), floorDivide(cell.y, kPitch)); };
  return {pitches(cells.low - kReach - 1) + 1, pitches(cells.high - 1 + kReach) + 1};
}

GradingInput outlineOf(std::uint64_t seed, ivec2 index) {
  constexpr int kShore = 2;  // cells of sea around the land
  const Planet planet(seed, index);
  const Rect reach = Rect::at(index * kPitch, {1, 1}).grown(kReach, kReach);
  const auto placeOf = [&](ivec2 p) { return dvec2(reach.low + p) / double{kPitch}; };
  const Grid<float> inland = tabulate(reach.size(), [&](ivec2 p) {
    const ivec2 room = kReach + 1 - kShore - glm::abs(p - kReach);
    return planet.inlandAt(placeOf(p), min(room.x, room.y) / double{kPitch});
  });
  const Grid<std::uint8_t> ocean = oceanAround(inland);

  Rect land = Rect::at(ivec2(kReach), {1, 1});
  forEach(ocean.rect(), [&](ivec2 p) {
    if (ocean[p] == 0) land = {glm::min(land.low, p), glm::max(land.high, p + 1)};
  });
  land = land.grown(kShore, kShore);
  GradingInput input(kCoarsestStage, land.moved(reach.low));
  forEach(land, [&](ivec2 p) {
    input.uplift[p - land.low] = planet.upliftAt(placeOf(p), inland[p]);
    if (ocean[p] != 0) input.pin(p - land.low, kSeaBed);
  });
  return input;
}

}  // namespace brownian::continents
