#include "analysis/ground_sampler.hpp"

#include "analysis/land_noise.hpp"
#include "analysis/spline.hpp"
#include "core/invariant.hpp"

namespace brownian::cover {
namespace {

/// landNoise() about 0, and its mipmaps.
std::vector<Grid<vec4>> makeNoiseLevels() {
  std::vector<Grid<vec4>> levels;
  levels.push_back(tabulate(landNoise().size(), [](ivec2 p) { return vec4(landNoise()[p]) / 255.0F - 0.5F; }));
  while (levels.back().size().x > 1) {
    const Grid<vec4>& finer = levels.back();
    levels.push_back(tabulate(
        finer.size() / 2, [&](ivec2 p) { return interpolate(vec2(2 * p) + 0.5F, [&](ivec2 q) { return finer[q]; }); }));
  }
  return levels;
}

vec4 noiseAt(vec2 place, float period, float footprint) {
  static const std::vector<Grid<vec4>> levels = makeNoiseLevels();
  const vec2 uv = glm::fract(place / period);
  const auto inLevel = [&](float level) {
    const Grid<vec4>& texels = levels[static_cast<std::size_t>(level)];
    return interpolate(uv * vec2(texels.size()) - 0.5F, [&](ivec2 p) { return texels[p & (texels.size() - 1)]; });
  };
  const float level =
      clamp(std::log2(footprint * NOISE_SHARPNESS / period), 0.0F, static_cast<float>(levels.size() - 1));
  return level == 0 ? inLevel(0) : glm::mix(inLevel(level), inLevel(std::ceil(level)), glm::fract(level));
}

#include "kernels/waves.glsl"

#define CONSTANT constexpr
#define PURE
#include "kernels/cover_grain.glsl"
#undef CONSTANT
#undef PURE

}  // namespace

/// The ground around one sample, exaggerated and counted from that sample's height.
class GroundSampler::Horizon {
 public:
  Horizon(const GroundSampler& sampler, ivec2 point) : sampler_(sampler), point_(point) {}

  float riseTo(ivec2 offset) const {
    return static_cast<float>((sampler_.metresAt(point_ + offset) - sampler_.metresAt(point_)) *
                              sampler_.exaggeration_);
  }

  float heightAt(vec2 offset, int /*up*/) const {
    const Rect held = sampler_.held_.samples.rect().moved(sampler_.corner_ - point_);
    if (glm::clamp(offset, vec2(held.low), vec2(held.high - 1)) != offset) return NO_GROUND;
    return interpolate(offset, [&](ivec2 p) { return riseTo(p); });
  }

#define CONSTANT static constexpr
#define PURE const
#include "kernels/cover_sky.glsl"
#undef CONSTANT
#undef PURE

 private:
  const GroundSampler& sampler_;
  ivec2 point_;
};

GroundSampler::GroundSampler(const Land& land, const Look& look, const Rect& window)
    : metresPerSample_(land.layout.metresPerSample()),
      exaggeration_(look.exaggeration),
      spacing_(land.layout.spacing),
      rainFactors_(land.rainFactors),
      rainPerSample_(dvec2(rainFactors_.size() - 1) / dvec2(glm::max(land.layout.size - 1, 1))),
      period_(land.period),
      climate_(climateOf(look, land.layout, land.range, land.seaLevel)),
      range_(siteRangeOf(look, land.layout, land.range)) {
  constexpr int kApron = static_cast<int>(Horizon::SKY_FAR) + 2;
  const Rect wanted = window.grown(kApron, kApron);
  const Rect held = land.origin ? wanted : wanted.within({{0, 0}, land.layout.size});
  INVARIANT(window.within(held) == window);
  held_ = land.read(held);
  corner_ = held.low;
  surfaces_ = Grid<vec4>(held.size());
}

vec4 GroundSampler::surfaceAt(ivec2 point) {
  constexpr int kSkyWays = 6;
  const ivec2 inside = glm::clamp(point - corner_, ivec2(0), surfaces_.size() - 1);
  vec4& surface = surfaces_[inside];
  if (surface.y > 0) return surface;
  const Horizon around(*this, corner_ + inside);
  const vec2 slope =
      vec2(around.riseTo({1, 0}) - around.riseTo({-1, 0}), around.riseTo({0, 1}) - around.riseTo({0, -1})) /
      vec2(2.0 * spacing_);
  return surface = {glm::normalize(vec3(-slope.x, 1, -slope.y)), around.skyVisibilityOf(0, slope, spacing_, kSkyWays)};
}

Grain GroundSampler::tilingGrainAt(dvec2 place, double height, double footprint, int axis) const {
  if (axis == 2 || period_.x == 0) {
    const dvec2 inBends = glm::mod(place * spacing_ / double{GRAIN_METRES}, double{BEND_PERIOD});
    const dvec2 inPeriod = glm::mod(inBends, double{GRAIN_PERIOD});
    return grainAt(glm::round(inBends - inPeriod), inPeriod, static_cast<float>(height * exaggeration_ / GRAIN_METRES),
                   max(static_cast<float>(footprint) / GRAIN_METRES, 1.0F), true);
  }
  constexpr double kFadeFrom = 0.875;  // of the period
  const Grain own = tilingGrainAt(place, height, footprint, axis + 1);
  const auto fade = static_cast<float>(glm::smoothstep(kFadeFrom, 1.0, place[axis] / period_[axis]));
  if (fade == 0) return own;
  place[axis] -= period_[axis];
  const Grain next = tilingGrainAt(place, height, footprint, axis + 1);
  const vec2 weights = glm::normalize(vec2(1 - fade, fade));  // which keeps the variance
  const auto blend = [&](vec4 Grain::*scale) { return weights.x * own.*scale + weights.y * next.*scale; };
  return {blend(&Grain::broad), blend(&Grain::middle), blend(&Grain::fine)};
}

GroundSample GroundSampler::sampleGround(dvec2 place, double footprint) {
  const double height = heightAt(place);
  const vec4 surface = interpolate(place, [&](ivec2 p) { return surfaceAt(p); });
  const auto depthIn = [&](const Grid<float>& map) {
    return map.empty() ? 0 : interpolate(place, [&](ivec2 p) { return map.clamped(p - corner_); }) * metresPerSample_;
  };
  const float rain =
      rainFactors_.empty() ? 1 : interpolate(place * rainPerSample_, [&](ivec2 p) { return rainFactors_.clamped(p); });
  const vec3 normal(surface.x, std::sqrt(max(1 - surface.x * surface.x - surface.z * surface.z, 0.0F)), surface.z);
  const dvec3 metres(height - range_.x, depthIn(held_.channels.sediment), depthIn(held_.channels.ice));
  const Site site = siteOf(climate_, metres / (range_.y - range_.x), normal, surface.w, rain, landUseAt(place));
  const Grain grain = tilingGrainAt(place, height, footprint, 0);
  return {site, grain, coverOf(climate_, site, grain)};
}

double GroundSampler::heightAt(dvec2 place) const {
  return interpolate(place, [&](ivec2 p) { return metresAt(p); });
}

double GroundSampler::smoothHeightAt(dvec2 place) const {
  const ivec2 low = glm::floor(place);
  return splineAt(place - dvec2(low), [&](ivec2 p) { return metresAt(low + p); });
}

double GroundSampler::fractionBelow(dvec2 place, double height) const {
  return interpolate(place, [&](ivec2 p) { return metresAt(p) <= height ? 1.0 : 0.0; });
}

double GroundSampler::slopeAt(dvec2 place) const {
  const ivec2 low = glm::floor(place);
  const auto rise = [&](ivec2 from, ivec2 to) { return std::abs(metresAt(low + to) - metresAt(low + from)); };
  return glm::length(
      dvec2(max(rise({0, 0}, {1, 0}), rise({0, 1}, {1, 1})), max(rise({0, 0}, {0, 1}), rise({1, 0}, {1, 1}))) /
      spacing_);
}

vec4 GroundSampler::landUseAt(dvec2 place) const {
  const Grid<vec4>& map = held_.channels.landUse;
  return map.empty() ? vec4(0) : interpolate(place, [&](ivec2 p) { return map.clamped(p - corner_); });
}

double GroundSampler::waterAt(dvec2 place) const {
  if (held_.channels.water.empty()) return 0;
  return interpolate(place, [&](ivec2 p) { return held_.channels.water.clamped(p - corner_) * metresPerSample_; });
}

bool GroundSampler::isWetNear(dvec2 place, int reach) const {
  const bool drains = !held_.channels.water.empty();
  const Grid<float>& map = drains ? held_.channels.water : held_.channels.rivers;
  bool wet = false;
  if (!map.empty()) {
    forEach(Rect{glm::floor(place), glm::ceil(place)}.grown(reach - 1, reach),
            [&](ivec2 p) { wet = wet || map.clamped(p - corner_) > (drains ? 0 : PAINTED_FLOW); });
  }
  return wet;
}

}  // namespace brownian::cover
