#include "analysis/globe_paints.hpp"

#include "analysis/paints.hpp"
#include "core/system/parallel.hpp"

namespace brownian::cover {
namespace {

/// The colours change slowly with the climate and are slow to find, so they are found on a grid of climates.
class Painters {
 public:
  Painters(const Land& land, const Look& look) {
    Land local{.layout = land.layout, .range = land.range, .seaLevel = land.seaLevel};
    forEach({{0, 0}, kSize}, [&](ivec2 p) {
      local.layout.climate = {.temperature = 1.0 * p.x, .rain = 1.0 * p.y * p.y};
      painters_.emplace_back(local, look);
    });
  }
  const Painter& at(vec2 climate) const {
    const ivec2 p = glm::clamp(ivec2(glm::round(vec2(climate.x, std::sqrt(climate.y)))), ivec2(0), kSize - 1);
    return painters_[p.y * kSize.x + p.x];
  }

 private:
  static constexpr ivec2 kSize{32, 48};  ///< degrees, and roots of millimetres
  std::vector<Painter> painters_;
};

/// A texel holds many woods and clearings, so it takes the mean cover over the range of the grain.
Cover meanCoverOf(const Climate& climate, const Site& site) {
  constexpr int kTaps = 6;
  constexpr float kRange = 0.55F;
  Cover mean{};
  for (int tap = 0; tap < kTaps; ++tap) {
    const float value = kRange * ((static_cast<float>(tap) + 0.5F) / kTaps - 0.5F);
    const Cover cover = coverOf(climate, site, {.broad = vec4(value), .middle = vec4(0, 0, 0, value)});
    for (const auto kind : {&Cover::meadow, &Cover::heath, &Cover::forest, &Cover::rock, &Cover::sand, &Cover::snow})
      mean.*kind += cover.*kind / kTaps;
  }
  return mean;
}

}  // namespace

Grid<Pixel> paintGlobe(const Land& land, const Look& look, ivec2 size, const Progress& progress) {
  constexpr float kUsualSky = 0.72F, kSomeSeaIce = -7, kAllSeaIce = -9, kWarmthPerDepth = 0.001F;
  constexpr float kRiverTint = 0.22F, kDeep = 100, kShallowest = 14, kClarity = 8;
  constexpr vec2 kOcean{26, 2000};     // the climate whose water all seas have
  constexpr float kLeastSlope = 0.3F;  // of the hillsides that the samples are too coarse to show
  const FieldLayout& layout = land.layout;
  const HeightField field = land.read({{0, 0}, layout.size});
  const Painters painters(land, look);
  Grid<Pixel> picture(size);
  parallelFor(size.y, progress, "Painting", [&](int y) {
    FieldLayout local;
    for (int x = 0; x < size.x; ++x) {
      const dvec2 place = (dvec2(x, y) + 0.5) / dvec2(size) * dvec2(layout.size - ivec2(0, 1));
      const auto metresIn = [&](const Grid<float>& map) {
        if (map.empty()) return 0.0F;
        return static_cast<float>(layout.metresPerSample()) * interpolate(place, [&](ivec2 p) {
                 return map.clamped({wrapIndex(p.x, layout.size.x), p.y});
               });
      };
      const vec2 weather = layout.climate.at(place * layout.spacing);
      local.climate.temperature = weather.x;
      local.climate.rain = weather.y;
      const Climate climate = climateOf(look, local, land.range, land.seaLevel);
      const float height = metresIn(field.samples), ice = metresIn(field.channels.ice);
      const float underSea = static_cast<float>(land.seaLevel.value_or(height)) - height;
      const vec3 heights(height - climate.base, metresIn(field.channels.sediment), ice);
      GroundSample ground{.site = siteOf(climate, heights / climate.relief, glm::normalize(vec3(kLeastSlope, 1, 0)),
                                         kUsualSky, 1, vec4(0))};
      ground.cover = meanCoverOf(climate, ground.site);
      ground.site.glacier = 0;  // its crevasses are far smaller than a texel
      // So are rivers, which only tint it. Shelves are paler than they would be from close by.
      const float river = metresIn(field.channels.water) > 0 ? kRiverTint : 0;
      const Painter& ocean = painters.at(kOcean);
      vec4 colour =
          mix(vec4(painters.at(weather).paint(climate, ground, 0)), vec4(ocean.paint(climate, ground, kDeep)), river);
      if (underSea > 0) {
        const float seaIce =
            look.hasClimate() ? smoothstep(kSomeSeaIce, kAllSeaIce, weather.x + underSea * kWarmthPerDepth) : 0;
        colour = mix(vec4(ocean.paint(climate, ground, kShallowest + underSea / kClarity)),
                     vec4(ocean.paint(climate, {.cover = {.snow = 1}}, 0)), seaIce);
      }
      picture[{x, y}] = glm::round(colour);
    }
  });
  return picture;
}

}  // namespace brownian::cover
