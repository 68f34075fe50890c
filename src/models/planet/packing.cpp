#include "models/planet/packing.hpp"

#include "models/planet/dunes.hpp"
#include "models/sketch/plan.hpp"

namespace brownian::planet {
namespace {

struct Point {
  float height = 0;
  float sediment = 0;
  float roughness = 0;  ///< from 0 to 1, as are the next two
  float strata = 0;
  float dunes = 0;
};

ivec4 packed(Point point, const Locale& locale, int level) {
  using namespace sketch;  // NOLINT(google-build-using-namespace): for the layout's constants
  constexpr float kThinIce = 20, kSandSheet = 14;
  point.sediment += kSandSheet * point.dunes;
  if (level > kDunesLevel) point.height += kMeanSand * point.dunes;
  const float ice = std::max(locale.iceSurface() - point.height, 0.0F), bare = ramp(kThinIce, 0, ice);
  const auto depthOf = [](float metres) {
    return clamp(nearest(metres * planet::kUnitsPerMetre) >> DEPTH_BITS, 0, Q15_ONE - 1);
  };
  return {nearest((point.height + ice) * planet::kUnitsPerMetre), nearest(Q15_ONE * point.strata * bare),
          nearest(FULL_ROUGHNESS * point.roughness * bare) << ROUGHNESS_AT | nearest(ALL_DUNES * point.dunes)
                                                                                 << DUNES_AT,
          depthOf(point.sediment) << SEDIMENT_AT | depthOf(ice) << ICE_AT};
}

/// How much of diamond-square's detail a point takes. Crags have most, and plains, sediment and stream beds least.
float roughnessAt(const Valleys& land, ivec2 p) {
  constexpr float kBuried = 14, kOnSediment = 0.2F, kStreamBed = 130, kShore = 10;
  const float slope = land.slopeAt(p);
  return (0.6F * ramp(0, 0.25F, slope) + 0.4F * ramp(0.45F, 1, slope)) * ramp(0, kShore, abs(land.heights[p])) *
         lerp(1, kOnSediment, ramp(0, kBuried, land.sediment[p])) * ramp(0, kStreamBed, land.toStream[p]) *
         (1 - land.locales[p].dunes) * ramp(-0.005F, 0, land.locales[p].land);
}

/// Rivers and the sea keep the sand away.
float dunesAt(const Valleys& land, ivec2 p) {
  constexpr float kFromRiver = 500, kFromSea = 12;
  return land.locales[p].dunes * ramp(kFromRiver / 5, kFromRiver, land.toRiver[p]) * ramp(0, kFromSea, land.heights[p]);
}

}  // namespace

Grid<ivec4> packGround(const Grid<float>& ground, const Locales& locales, int level, const Rect& window,
                       const Rect& points) {
  return tabulate(points.size(), [&](ivec2 p) {
    const Locale locale = locales.at(dvec2(points.low + p) * spacingOf(level));
    return packed({.height = ground[points.low + p - window.low], .dunes = locale.dunes}, locale, level);
  });
}

Grid<ivec4> packValleys(const Valleys& land, const Rect& points) {
  constexpr float kFromRiver = 200;  // within which strata give way, so that they never move a river's bed
  return tabulate(points.size(), [&](ivec2 p) {
    p += points.low - land.window.low;
    const Locale& locale = land.locales[p];
    return packed({land.heights[p], land.sediment[p], roughnessAt(land, p),
                   locale.strata * ramp(kFromRiver / 8, kFromRiver, land.toStream[p]), dunesAt(land, p)},
                  locale, land.level);
  });
}

}  // namespace brownian::planet
