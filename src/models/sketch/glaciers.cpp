#include "models/sketch/glaciers.hpp"

#include "core/reversed.hpp"

namespace brownian::sketch {
namespace {

/// From 0 to 1: how far ice may lie at a place. It keeps off what is drawn, and out of regions that have none.
float iceWeightAt(vec2 place, const Geology& geology) {
  const LandformMap::Blend local = geology.landforms.at(place);
  const GuideMaps& guides = geology.guides;
  return (local.weightOf(Landform::Alpine) + local.weightOf(Landform::Fjords)) *
         std::max(1 - 2 * std::max(guides.at(guides.fixed, place), guides.at(guides.lowland, place)), 0.0F);
}

/// For each stream, the ice's thickness at each station. Each link gains the snow of the heights around it, and melts
/// by the square of its depth below the equilibrium line. The thickness goes as the fourth root of the flux.
std::vector<std::vector<float>> thicknesses(const Surface& surface, const Streams& all, const Geology& geology,
                                            float equilibrium) {
  constexpr float kThickness = 4.2F, kHeadwall = 900;  // the length of catchment above a stream's source
  constexpr float kAblationDepth = 5000, kCatchment = 560;
  const Grid<float> snowfall = blurred(
      tabulateInRows(surface.rect().size(), [&](ivec2 p) { return std::max(surface.heights[p] - equilibrium, 0.0F); }),
      kCatchment / surface.cell);
  std::vector<std::vector<float>> fluxes(all.size()), gains(all.size());
  parallelFor(static_cast<int>(all.size()), [&](int index) {
    const std::vector<Station>& stations = all[index].stations;
    fluxes[index].resize(stations.size());
    for (std::size_t i = 0; i < stations.size(); ++i) {
      const float height = surface.heightAt(stations[i].place);
      const float below = std::max(equilibrium - height, 0.0F);
      const float length = i == 0 ? kHeadwall : glm::distance(stations[i - 1].place, stations[i].place);
      const bool ends =
          height < 0 || !surface.holds(stations[i].place) || iceWeightAt(stations[i].place, geology) < 0.5F;
      gains[index].push_back(
          ends ? std::numeric_limits<float>::lowest()
               : length * (surface.linearAt(snowfall, stations[i].place) - below * below / kAblationDepth));
    }
  });
  for (int index = static_cast<int>(all.size()) - 1; index >= 0; --index) {
    float flux = 0;
    for (std::size_t i = 0; i < gains[index].size(); ++i) {
      flux = std::max(flux + fluxes[index][i] + gains[index][i], 0.0F);
      fluxes[index][i] = kThickness * fourthRoot(flux);
    }
    if (all[index].parent >= 0) fluxes[all[index].parent][all[index].junction] += flux;
  }
  return fluxes;
}

float iceHalfWidth(const Station& station, float thickness, const Geology& geology) {
  return floorHalfWidth(station, geology) + sqrt(2 * geology.rules.cirqueRadius * thickness);
}

/// Calls `visit(cell, thickness, halfWidth, distance)` for the cells within `margin` of each link's ice.
template <class Visit>
void forCellsOfIce(const Surface& surface, const Streams& all, const std::vector<std::vector<float>>& ice,
                   const Geology& geology, float margin, Visit visit) {
  for (std::size_t index = 0; index < all.size(); ++index) {
    const std::vector<Station>& stations = all[index].stations;
    for (std::size_t i = 1; i < stations.size(); ++i) {
      const vec2 thickness(ice[index][i - 1], ice[index][i]);
      if (thickness == vec2(0)) continue;
      const vec2 width(iceHalfWidth(stations[i - 1], thickness.x, geology),
                       iceHalfWidth(stations[i], thickness.y, geology));
      surface.forCellsNear(stations[i - 1].place, stations[i].place, std::max(width.x, width.y) + margin,
                           surface.rect(), [&](ivec2 p, float along, float distance) {
                             visit(p, glm::mix(thickness.x, thickness.y, along), glm::mix(width.x, width.y, along),
                                   distance);
                           });
    }
  }
}

/// Where two glaciers join, the debris of their inner margins goes on as a dark stripe between them. It shows below the
/// equilibrium line, where no snow covers it.
void layMedialMoraines(Surface& surface, const Streams& all, const std::vector<std::vector<float>>& ice,
                       const Geology& geology, float equilibrium) {
  constexpr float kRockfallSpacing = 420, kRockfalls = 0.45F, kFoldLength = 800, kFolds = 0.07F;
  constexpr float kDebris = 14, kLeastHalfWidth = 55, kThaw = 120, kMargin = 0.72F;
  constexpr float kApart = 2.6F;  // in half widths; stripes that are nearer count as one
  const Noise rockfalls = geology.noise(streams::kSketchMoraines);
  const float halfWidth = std::max(kLeastHalfWidth, surface.cell);
  std::vector<std::vector<int>> tributaries(all.size());
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (all[index].parent >= 0 && ice[index].back() > 0)
      tributaries[all[index].parent].push_back(static_cast<int>(index));
  }
  for (std::size_t index = 0; index < all.size(); ++index) {
    const std::vector<Station>& stations = all[index].stations;
    std::vector<float> stripes{-kMargin, kMargin};  // across the glacier, from -1 to 1
    std::vector<vec2> ends;
    for (int i = 1; std::cmp_less(i + 1, stations.size()); ++i) {
      const vec2 chord = stations[i + 1].place - stations[i - 1].place,
                 across = perpendicular(chord) / std::max(glm::length(chord), 1.0F);
      for (const int tributary : tributaries[index]) {
        if (all[tributary].junction != i) continue;
        const float side = glm::dot(all[tributary].stations.rbegin()[1].place - stations[i].place, across) > 0 ? 1 : -1;
        const float stripe =
            side * kMargin * (1 - ice[tributary].back() / std::max(ice[index][i], ice[tributary].back()));
        const float apart = kApart * halfWidth / iceHalfWidth(stations[i], ice[index][i], geology);
        if (std::ranges::all_of(stripes, [&](float other) { return abs(other - stripe) > apart; }))
          stripes.push_back(stripe);
      }
      if (ice[index][i] == 0) ends.clear();
      for (std::size_t stripe = 0; ice[index][i] > 0 && stripe < stripes.size(); ++stripe) {
        // Each stripe winds with the flow, and swells where rock has fallen on it.
        const auto noiseOf = [&](float length) {
          return rockfalls.at(stations[i].place / length + static_cast<float>(7 * stripe), 2);
        };
        const float swell = roughExp(kRockfalls * noiseOf(kRockfallSpacing));
        const vec2 end = stations[i].place + across * (stripes[stripe] + kFolds * noiseOf(kFoldLength)) *
                                                 iceHalfWidth(stations[i], ice[index][i], geology);
        if (stripe == ends.size()) ends.push_back(end);
        surface.forCellsNear(std::exchange(ends[stripe], end), end, swell * halfWidth, surface.rect(),
                             [&](ivec2 p, float, float distance) {
                               const float debris =
                                   kDebris * (swell - distance / halfWidth) *
                                   glm::smoothstep(0.0F, kThaw, equilibrium + kThaw - surface.heights[p]);
                               surface.sediment[p] = std::max(surface.sediment[p], debris);
                             });
      }
    }
  }
}

/// A ridge of till along the margin that the ice had in a colder climate, below that climate's equilibrium line.
void layMoraines(Surface& surface, const Streams& all, const Geology& geology, float equilibrium) {
  constexpr float kHeight = 32, kLeastHalfWidth = 110, kFade = 150;
  const float halfWidth = std::max(kLeastHalfWidth, 1.5F * surface.cell);
  Grid<float> inside = tabulate(surface.rect().size(), [&](ivec2) { return -halfWidth; });
  forCellsOfIce(
      surface, all, thicknesses(surface, all, geology, equilibrium), geology, halfWidth,
      [&](ivec2 p, float, float width, float distance) { inside[p] = std::max(inside[p], width - distance); });
  surface.forEachCell([&](ivec2 p) {
    const float till = kHeight * (1 - glm::smoothstep(0.0F, halfWidth, abs(inside[p]))) *
                       glm::smoothstep(0.0F, kFade, equilibrium - surface.heights[p]);
    surface.heights[p] += till;
    surface.sediment[p] += till;
  });
}

}  // namespace

void layGlaciers(Surface& surface, const Streams& all, const Geology& geology) {
  const Rules& rules = geology.rules;
  constexpr float kColderBy = 60, kSmoothing = 150, kThinIce = 25;
  if (rules.equilibriumLine == 0) return;
  const float equilibrium = rules.equilibriumLine;
  const std::vector<std::vector<float>> ice = thicknesses(surface, all, geology, equilibrium);
  layMoraines(surface, all, geology, equilibrium - kColderBy);
  forCellsOfIce(surface, all, ice, geology, 0, [&](ivec2 p, float thickness, float width, float distance) {
    surface.ice[p] = std::max(surface.ice[p], thickness * (1 - distance * distance / (width * width)));
  });
  // Gentle ground above the equilibrium line carries an ice cap.
  constexpr float kCapFrom = 200, kCapGrowth = 200, kCapThickness = 70, kSlidesFrom = 0.25F, kSlidesOff = 0.5F;
  const Grid<float> cap =
      blurred(tabulateInRows(surface.rect().size(),
                             [&](ivec2 p) {
                               return glm::smoothstep(0.0F, kCapGrowth, surface.heights[p] - equilibrium - kCapFrom) *
                                      (1 - glm::smoothstep(kSlidesFrom, kSlidesOff, surface.slopeAt(p))) *
                                      iceWeightAt(surface.placeOf(p), geology);
                             }),
              kSmoothing / surface.cell);
  surface.forEachCell(
      [&](ivec2 p) { surface.ice[p] = std::max(surface.ice[p], kCapThickness * (1.4F * cap[p] - 0.4F)); });
  // Ice flows, so its surface does not follow the bumps of its bed.
  surface.forEachCell([&](ivec2 p) { surface.heights[p] += surface.ice[p]; });
  const Grid<float> smooth = blurred(surface.heights, kSmoothing / surface.cell);
  surface.forEachCell([&](ivec2 p) {
    surface.heights[p] = glm::mix(surface.heights[p], smooth[p], glm::smoothstep(0.0F, 2 * kThinIce, surface.ice[p]));
    surface.sediment[p] *= 1 - glm::smoothstep(0.0F, kThinIce, surface.ice[p]);
  });
  layMedialMoraines(surface, all, ice, geology, equilibrium);
}

void markDammed(Streams& all, const Surface& surface) {
  constexpr float kMeltsThrough = 40;
  for (Stream& stream : all) {
    const Station* junction = stream.parent >= 0 ? &all[stream.parent].stations[stream.junction] : nullptr;
    bool dammed = junction != nullptr && (junction->isDammed || surface.isIceAt(junction->place));
    for (Station& station : Reversed(stream.stations))
      dammed = station.isDammed = dammed || (station.area < kMeltsThrough && surface.isIceAt(station.place));
  }
  // A drawn river melts its way through.
  for (Stream& stream : Reversed(all)) {
    bool isOpen = false;
    for (Station& station : stream.stations) {
      isOpen = station.isBelowDrawn = isOpen || station.isDrawn || station.isBelowDrawn;
      station.isDammed = station.isDammed && !isOpen;
    }
    if (isOpen && stream.parent >= 0) all[stream.parent].stations[stream.junction].isBelowDrawn = true;
  }
}

}  // namespace brownian::sketch
