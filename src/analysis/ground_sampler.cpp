#include "analysis/ground_sampler.hpp"

#include "analysis/spline.hpp"
#include "core/invariant.hpp"

namespace brownian::cover {
namespace {

/// A summed-area table of the samples that a river or a lake covers. Empty if there are none.
Grid<int> wetCountsOf(const Channels<Grid>& channels) {
  const bool drains = !channels.water.empty();
  const Grid<float>& map = drains ? channels.water : channels.rivers;
  const auto isWet = [least = drains ? 0 : PAINTED_FLOW](float value) { return value > least; };
  if (std::ranges::none_of(map.all(), isWet)) return {};
  Grid<int> counts(map.size() + 1);
  forEach(map.rect(), [&](ivec2 p) {
    counts[p + 1] = (isWet(map[p]) ? 1 : 0) + counts[p + ivec2(1, 0)] + counts[p + ivec2(0, 1)] - counts[p];
  });
  return counts;
}

/// Endless land may have another climate in each window. A map has one.
FieldLayout layoutAround(const Land& land, const Rect& window) {
  FieldLayout layout = land.layout;
  if (!land.origin || !layout.climate.at) return layout;
  const vec2 conditions = layout.climate.at(dvec2(window.low + window.size() / 2) * layout.spacing);
  layout.climate.temperature = conditions.x;
  layout.climate.rain = conditions.y;
  return layout;
}

}  // namespace

/// The four held samples around a place. Beyond what is held, they are the nearest that are.
struct GroundSampler::Cell {
  KERNEL Cell(const GroundSampler& sampler, dvec2 place) {
    const ivec2 low = glm::floor(place), last = sampler.held_.samples.size() - 1, inside = low - sampler.corner_;
    part = place - dvec2(low);
    west = clamp(inside.x, 0, last.x);
    east = clamp(inside.x + 1, 0, last.x);
    north = clamp(inside.y, 0, last.y);
    south = clamp(inside.y + 1, 0, last.y);
  }

  /// From the north-west, row by row.
  template <class T>
  KERNEL std::array<T, 4> cornersIn(const Grid<T>& map) const {
    return {map.row(north)[west], map.row(north)[east], map.row(south)[west], map.row(south)[east]};
  }
  KERNEL std::array<double, 4> metresIn(const Grid<float>& map, double metresPerSample) const {
    const std::array<float, 4> c = cornersIn(map);
    return {c[0] * metresPerSample, c[1] * metresPerSample, c[2] * metresPerSample, c[3] * metresPerSample};
  }
  template <class T>
  KERNEL T blend(const std::array<T, 4>& c) const {
    return glm::mix(glm::mix(c[0], c[1], part.x), glm::mix(c[2], c[3], part.x), part.y);
  }

  vec2 part;
  int west, east, north, south;
};

/// The ground around one sample, exaggerated and counted from that sample's height. Unless it is `NearEdge`, all that
/// it looks at must be held.
template <bool NearEdge>
class GroundSampler::Horizon {
 public:
  Horizon(const GroundSampler& sampler, ivec2 point)
      : sampler_(sampler), point_(point), centre_(&sampler.held_.samples[point - sampler.corner_]) {}

  vec4 surface() const {
    constexpr int kSkyWays = 6;
    const dvec2 spacing = sampler_.spacing_;
    const vec2 slope = vec2(riseTo({1, 0}) - riseTo({-1, 0}), riseTo({0, 1}) - riseTo({0, -1})) / vec2(2.0 * spacing);
    return {glm::normalize(vec3(-slope.x, 1, -slope.y)), skyVisibilityOf(0, slope, spacing, kSkyWays)};
  }

  KERNEL float riseTo(ivec2 offset) const {
    const double metres =
        NearEdge ? sampler_.metresAt(point_ + offset)
                 : centre_[offset.y * sampler_.held_.samples.size().x + offset.x] * sampler_.metresPerSample_;
    return static_cast<float>((metres - *centre_ * sampler_.metresPerSample_) * sampler_.exaggeration_);
  }

  KERNEL float heightAt(vec2 offset, int /*up*/) const {
    const Rect held = sampler_.held_.samples.rect().moved(sampler_.corner_ - point_);
    if (NearEdge && glm::clamp(offset, vec2(held.low), vec2(held.high - 1)) != offset) return NO_GROUND;
    const ivec2 low(std::floor(offset.x), std::floor(offset.y));
    const float across = offset.x - static_cast<float>(low.x), down = offset.y - static_cast<float>(low.y);
    return mix(mix(riseTo(low), riseTo(low + ivec2(1, 0)), across),
               mix(riseTo(low + ivec2(0, 1)), riseTo(low + 1), across), down);
  }

#define CONSTANT static constexpr
#define PURE const
#include "kernels/cover_sky.glsl"
#undef CONSTANT
#undef PURE

 private:
  const GroundSampler& sampler_;
  ivec2 point_;
  const float* centre_;
};

GroundSampler::GroundSampler(const Land& land, const Look& look, const Rect& window)
    : metresPerSample_(land.layout.metresPerSample()),
      exaggeration_(look.exaggeration),
      spacing_(land.layout.spacing),
      rainFactors_(land.rainFactors),
      rainPerSample_(dvec2(rainFactors_.size() - 1) / dvec2(glm::max(land.layout.size - 1, 1))),
      period_(land.period),
      climate_(climateOf(look, layoutAround(land, window), land.range, land.seaLevel)),
      range_(siteRangeOf(look, land.layout, land.range)) {
  constexpr int kApron = static_cast<int>(Horizon<true>::SKY_FAR) + 2;
  const Rect wanted = window.grown(kApron, kApron);
  const Rect held = land.origin ? wanted : wanted.within({{0, 0}, land.layout.size});
  INVARIANT(window.within(held) == window);
  held_ = land.read(held);
  corner_ = held.low;
  surfaces_ = Grid<vec4>(held.size());
  wetCounts_ = wetCountsOf(held_.channels);
}

FLATTENED NOT_INLINED vec4 GroundSampler::findSurfaceAt(ivec2 inside) const {
  constexpr int kReach = static_cast<int>(Horizon<true>::SKY_FAR) + 1;
  return surfaces_.rect().grown(-kReach, -kReach).contains(inside) ? Horizon<false>(*this, corner_ + inside).surface()
                                                                   : Horizon<true>(*this, corner_ + inside).surface();
}

std::vector<Grain> GroundSampler::grainsAt(std::vector<dvec3> places, double footprint, int axis) const {
  constexpr double kFadeFrom = 0.875;  // of the period
  if (axis == 2 || period_.x == 0) {
    for (dvec3& place : places) place = {place.x * spacing_.x, place.z * exaggeration_, place.y * spacing_.y};
    std::vector<Grain> grains(places.size());
    findGrains(places, footprint, grains);
    return grains;
  }
  std::vector<Grain> grains = grainsAt(places, footprint, axis + 1);
  std::vector<std::pair<std::size_t, float>> fades;
  std::vector<dvec3> copies;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto fade = static_cast<float>(glm::smoothstep(kFadeFrom, 1.0, places[i][axis] / period_[axis]));
    if (fade == 0) continue;
    fades.emplace_back(i, fade);
    copies.emplace_back(places[i])[axis] -= period_[axis];
  }
  const std::vector<Grain> others = grainsAt(std::move(copies), footprint, axis + 1);
  for (std::size_t k = 0; k < fades.size(); ++k) {
    const vec2 weights = glm::normalize(vec2(1 - fades[k].second, fades[k].second));  // which keeps the variance
    Grain& own = grains[fades[k].first];
    for (const auto scale : {&Grain::broad, &Grain::middle, &Grain::fine})
      own.*scale = weights.x * own.*scale + weights.y * others[k].*scale;
  }
  return grains;
}

FLATTENED Site GroundSampler::siteAt(dvec2 place, double& height) {
  const Cell cell(*this, place);
  for (const int y : {cell.north, cell.south}) {
    for (const int x : {cell.west, cell.east}) {
      if (vec4& surface = surfaces_.row(y)[x]; surface.y <= 0) surface = findSurfaceAt({x, y});
    }
  }
  const vec4 surface = cell.blend(cell.cornersIn(surfaces_));
  const Channels<Grid>& channels = held_.channels;
  height = cell.blend(cell.metresIn(held_.samples, metresPerSample_));
  const double sediment =
      channels.sediment.empty() ? 0 : cell.blend(cell.cornersIn(channels.sediment)) * metresPerSample_;
  const double ice = channels.ice.empty() ? 0 : cell.blend(cell.cornersIn(channels.ice)) * metresPerSample_;
  const float rain =
      rainFactors_.empty() ? 1 : interpolate(place * rainPerSample_, [&](ivec2 p) { return rainFactors_.clamped(p); });
  const vec3 normal(surface.x, std::sqrt(max(1 - surface.x * surface.x - surface.z * surface.z, 0.0F)), surface.z);
  const dvec3 metres(height - range_.x, sediment, ice);
  return siteOf(climate_, metres / (range_.y - range_.x), normal, surface.w, rain, landUseAt(place));
}

std::vector<GroundSample> GroundSampler::sampleGround(std::span<const dvec2> places, double footprint) {
  std::vector<GroundSample> samples(places.size());
  std::vector<dvec3> points(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    points[i] = {places[i], 0};
    samples[i].site = siteAt(places[i], points[i].z);
  }
  const std::vector<Grain> grains = grainsAt(std::move(points), footprint, 0);
  for (std::size_t i = 0; i < places.size(); ++i) samples[i].grain = grains[i];
  findCovers(climate_, samples);
  return samples;
}

FLATTENED double GroundSampler::heightAt(dvec2 place) const {
  const Cell cell(*this, place);
  return cell.blend(cell.metresIn(held_.samples, metresPerSample_));
}

FLATTENED double GroundSampler::smoothHeightAt(dvec2 place) const {
  const ivec2 low = glm::floor(place);
  return splineAt(place - dvec2(low), [&](ivec2 p) { return metresAt(low + p); });
}

double GroundSampler::fractionBelow(dvec2 place, double height) const {
  return interpolate(place, [&](ivec2 p) { return metresAt(p) <= height ? 1.0 : 0.0; });
}

FLATTENED double GroundSampler::slopeAt(dvec2 place) const {
  const std::array<double, 4> c = Cell(*this, place).metresIn(held_.samples, metresPerSample_);
  return glm::length(
      dvec2(max(std::abs(c[1] - c[0]), std::abs(c[3] - c[2])), max(std::abs(c[2] - c[0]), std::abs(c[3] - c[1]))) /
      spacing_);
}

FLATTENED vec4 GroundSampler::landUseAt(dvec2 place) const {
  if (held_.channels.landUse.empty()) return vec4(0);
  const Cell cell(*this, place);
  return cell.blend(cell.cornersIn(held_.channels.landUse));
}

double GroundSampler::waterAt(dvec2 place) const {
  if (held_.channels.water.empty()) return 0;
  return interpolate(place, [&](ivec2 p) { return held_.channels.water.clamped(p - corner_) * metresPerSample_; });
}

FLATTENED bool GroundSampler::isWetNear(dvec2 place, int reach) const {
  if (wetCounts_.empty()) return false;
  const Rect near = Rect{glm::floor(place), glm::ceil(place)}.grown(reach - 1, reach).moved(-corner_);
  const ivec2 last = held_.samples.size() - 1;
  const ivec2 low = glm::clamp(near.low, ivec2(0), last), high = glm::clamp(near.high - 1, ivec2(0), last) + 1;
  return wetCounts_[high] + wetCounts_[low] > wetCounts_[{low.x, high.y}] + wetCounts_[{high.x, low.y}];
}

}  // namespace brownian::cover
