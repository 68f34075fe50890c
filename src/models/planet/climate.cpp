// Air is carried round each parallel, once from the west and once from the east. It takes up water over the sea, and
// loses it inland, most of all where the ground lifts it. The belts of wind and of rain are the Earth's.
#include "models/planet/climate.hpp"

#include <numbers>

#include "core/math/portable_math.hpp"
#include "core/system/parallel.hpp"

namespace brownian::planet {
namespace {

constexpr ivec2 kMapSize{512, 257};
constexpr float kSea = -1;  ///< in place of a height

dvec2 degreesOf(ivec2 p) { return {90 - 180.0 * p.y / (kMapSize.y - 1), 360.0 * p.x / kMapSize.x - 180}; }

struct Air {
  float humidity = 1;  ///< 1 when it leaves the ocean
  float height = 0;    ///< that it has been lifted to, in metres
  float lift = 0;      ///< how far it has lately risen
};

/// Moves air by `step` radians, onto ground of that height.
Air carried(Air air, float ground, float step) {
  constexpr float kWetting = 0.12F, kDrying = 0.65F;  // e-folding distances, in radians
  constexpr float kRecycled = 0.3F;                   // the humidity that plains keep up by themselves
  constexpr float kScaleHeight = 2800;                // of water vapour, in metres
  constexpr float kSinking = 0.06F, kLiftLasts = 0.012F;
  const auto fraction = [&](float distance) { return step / (step + distance); };
  air.humidity =
      ground == kSea ? lerp(air.humidity, 1, fraction(kWetting)) : lerp(air.humidity, kRecycled, fraction(kDrying));
  ground = std::max(ground, 0.0F);
  const float rise = std::max(ground - air.height, 0.0F);
  air.humidity /= 1 + rise / kScaleHeight;
  air.lift = air.lift * (1 - fraction(kLiftLasts)) + rise;
  air.height = std::max(lerp(air.height, ground, fraction(kSinking)), ground);
  return air;
}

/// The humidity and the lift after winds that blow towards `eastward`, which is 1 or -1.
Grid<Air> blown(const Grid<float>& heights, int eastward) {
  constexpr float kMixing = 0.2F;  // with each neighbouring parallel, at each step
  Grid<Air> map(kMapSize);
  std::vector<Air> column(kMapSize.y), before;
  std::vector<float> steps(kMapSize.y);
  for (int y = 0; y < kMapSize.y; ++y)
    steps[y] = static_cast<float>(directionOf({degreesOf({0, y}).x, 0}).z * 2 * std::numbers::pi / kMapSize.x);
  for (int turn = 0; turn < 3 * kMapSize.x; ++turn) {  // the first two laps settle it
    const int x = wrapIndex(turn * eastward, kMapSize.x);
    before = column;
    for (int y = 0; y < kMapSize.y; ++y) {
      Air air = before[y];
      const float beside = before[max(y - 1, 0)].humidity + before[min(y + 1, kMapSize.y - 1)].humidity;
      air.humidity += kMixing * (beside - 2 * air.humidity);
      map[{x, y}] = column[y] = carried(air, heights[{x, y}], std::max(steps[y], 0.0F));
    }
  }
  return map;
}

/// Under air of that humidity.
float rainAt(float latitude, const Air& air) {
  constexpr float kEquator = 2700, kStormTrack = 1500, kSubtropics = 1500, kPoles = 110;
  constexpr float kPerLift = 1 / 550.0F;
  const float humidity = air.humidity, square = humidity * humidity;
  // Rain forests recycle their water, while under the subtropical highs only the wettest air gives any.
  const float belts = kEquator * ramp(26, 3, latitude) * sqrt(humidity) +
                      kSubtropics * ramp(8, 22, latitude) * ramp(45, 30, latitude) * square * square * humidity +
                      kStormTrack * ramp(26, 44, latitude) * ramp(82, 52, latitude) * humidity * sqrt(humidity);
  return (belts + kPoles * humidity) * (1 + kPerLift * air.lift);
}

}  // namespace

float westerliesAt(float latitude) { return ramp(27, 37, abs(latitude)) * ramp(74, 64, abs(latitude)); }

Climate::Climate(std::uint64_t seed, const std::function<Crust(dvec3 direction)>& crustAt)
    : key_(streamKey(seed, streams::kPlanetWeather)) {
  constexpr float kMeander = 11;      // how far the belts stray, in degrees
  constexpr float kRegional = 0.55F;  // the logarithm of how much the rain varies for other reasons
  const Grid<float> heights = tabulateInRows(kMapSize, [&](ivec2 p) {
    const Crust crust = crustAt(directionOf(degreesOf(p)));
    return crust.land > 0 ? crust.roughHeight() : kSea;
  });
  const Grid<Air> westerlies = blown(heights, 1), easterlies = blown(heights, -1);
  map_ = tabulateInRows(kMapSize, [&](ivec2 p) {
    const dvec3 direction = directionOf(degreesOf(p));
    const auto level = static_cast<float>(glm::length(dvec2(direction.x, direction.z)));
    const float latitude =
        abs(static_cast<float>(degreesOf(p).x) + kMeander * level * fractalAt(key_, 1.8 * direction, 4));
    const float west = westerliesAt(latitude);
    const float rain = lerp(rainAt(latitude, easterlies[p]), rainAt(latitude, westerlies[p]), west) *
                       roughExp(kRegional * fractalAt(~key_, 3.0 * direction, 3));
    // Away from the sea, the high latitudes are colder.
    const auto sine = static_cast<float>(portable::unitVector(latitude / 360.0).y);
    const float square = sine * sine, inland = 1 - lerp(easterlies[p].humidity, westerlies[p].humidity, west);
    const float temperature = 27.5F - (22 + 5 * inland) * square - 29 * square * square * square;
    // Dry ground gives the air nothing back, so the heart of a desert is drier still.
    return vec2(temperature, rain * lerp(0.1F, 1, ramp(0.1F, 0.33F, humidityOf(temperature, rain))));
  });
  for (const int pole : {0, kMapSize.y - 1}) std::fill_n(map_.row(pole), kMapSize.x, *map_.row(pole));
}

vec2 Climate::at(dvec3 direction) const {
  // A warp hides the map's cells, and frays the borders of the climates.
  constexpr double kFrequency = 22, kWarp = 0.008;
  const auto warp = [&](double shift) { return fractalAt(key_, kFrequency * direction + shift, 3); };
  const dvec2 degrees = latitudeAndLongitudeOf(direction + kWarp * dvec3(warp(100), warp(200), warp(300)));
  const dvec2 place((degrees.y + 180) / 360 * kMapSize.x, (90 - degrees.x) / 180 * (kMapSize.y - 1));
  return interpolate(place, [&](ivec2 p) { return map_.clamped({wrapIndex(p.x, kMapSize.x), p.y}); });
}

}  // namespace brownian::planet
