#include "analysis/cover.hpp"

#include "analysis/land_noise.hpp"
#include "core/invariant.hpp"

namespace brownian::cover {
namespace {

/// Linear interpolation between the four points around `place`.
template <class At>
auto interpolate(vec2 place, At at) {
  const ivec2 low = glm::floor(place);
  const vec2 part = place - vec2(low);
  return glm::mix(glm::mix(at(low), at(low + ivec2(1, 0)), part.x),
                  glm::mix(at(low + ivec2(0, 1)), at(low + 1), part.x), part.y);
}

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

/// Gives the kernels what a draw shader has in its textures.
class Surveyor {
 public:
  Surveyor(const Land& land, const Look& look, const Rect& window)
      : metresPerSample_(static_cast<float>(land.heights.layout().metresPerSample() * look.exaggeration)),
        spacing_(land.heights.layout().spacing),
        range_(land.range * land.heights.layout().metresPerValue * look.exaggeration),
        climate_(climateOf(look, land.range * land.heights.layout().metresPerValue)),
        origin_(land.origin.value_or(ivec2(0))) {
    constexpr int kApron = static_cast<int>(SKY_FAR) + 1;
    const Rect whole{{0, 0}, land.heights.layout().size};
    INVARIANT(land.origin || window.within(whole) == window);
    held_ = land.origin ? window.grown(kApron, kApron) : window.grown(kApron, kApron).within(whole);
    samples_ = Grid<float>(held_.size());
    land.heights.read(held_, samples_.view());
  }

  /// `sediment` is in the unit of the samples.
  Cover coverAt(ivec2 point, float sediment) {
    constexpr int kSkyWays = 6;
    constexpr int kFullDetail = 2;
    point_ = point;
    const float relief = range_.y - range_.x;
    const float height = metresAt({0, 0});
    const vec2 slope =
        vec2(metresAt({1, 0}) - metresAt({-1, 0}), metresAt({0, 1}) - metresAt({0, -1})) / (2.0F * spacing_);
    const Site site{.height = (height - range_.x) / relief,
                    .normal = glm::normalize(vec3(-slope.x, 1, -slope.y)),
                    .skyShare = skyShareOf(height, slope, spacing_, kSkyWays),
                    .sediment = sediment * metresPerSample_ / relief};
    const ivec2 inPeriod = (origin_ + point) & (static_cast<int>(GRAIN_PERIOD) - 1);
    return coverOf(climate_, site, grainAt(origin_ + point - inPeriod, inPeriod, height / spacing_.x, 1, kFullDetail));
  }

 private:
  float metresAt(ivec2 offset) const { return samples_.clamped(point_ + offset - held_.low) * metresPerSample_; }

  float heightAt(vec2 offset, int /*up*/) const {
    if (glm::clamp(offset, vec2(held_.low - point_), vec2(held_.high - 1 - point_)) != offset) return NO_GROUND;
    return interpolate(offset, [&](ivec2 p) { return metresAt(p); });
  }

  static vec4 noiseAt(vec2 place, float period, float footprint) {
    static const std::vector<Grid<vec4>> levels = makeNoiseLevels();
    const auto inLevel = [&](float level) {
      const Grid<vec4>& texels = levels[static_cast<std::size_t>(level)];
      return interpolate(glm::fract(place / period) * vec2(texels.size()) - 0.5F,
                         [&](ivec2 p) { return texels[p & (texels.size() - 1)]; });
    };
    const float level =
        clamp(std::log2(footprint * NOISE_SHARPNESS / period), 0.0F, static_cast<float>(levels.size() - 1));
    return glm::mix(inLevel(level), inLevel(std::ceil(level)), glm::fract(level));
  }

#define CONSTANT static constexpr
#define PURE const
#include "kernels/cover_grain.glsl"
#include "kernels/cover_sky.glsl"
#undef CONSTANT
#undef PURE

  float metresPerSample_;  ///< exaggerated, as is range_
  vec2 spacing_;
  vec2 range_;
  Climate climate_;
  ivec2 origin_;
  Rect held_;
  Grid<float> samples_;
  ivec2 point_{0};  ///< that is being surveyed
};

Climate climateOf(Biome biome) {
  switch (biome) {
    case Biome::Highland: return {.treeLine = 0.28F, .trees = 0.36F, .cliff = 0.2F};
    case Biome::Tropical: return {.treeLine = 1.1F, .trees = 0.75F, .cliff = 0.42F};
    case Biome::Desert: return {.treeLine = 0.5F, .trees = 0.12F, .cliff = 0.2F};
    case Biome::Arctic: return {.treeLine = 0.1F, .trees = 0.1F, .cliff = 0.2F};
    case Biome::Volcanic: return {.treeLine = 0.25F, .trees = 0.4F, .cliff = 0.2F};
    case Biome::Alpine:
    case Biome::Palette: break;
  }
  return {.treeLine = 0.36F, .trees = 0.66F, .cliff = 0.2F};
}

}  // namespace

Climate climateOf(const Look& look, dvec2 range) {
  INVARIANT(range.y > range.x);
  Climate climate = climateOf(look.biome);
  climate.seaLevel = look.seaLevel ? static_cast<float>((*look.seaLevel - range.x) / (range.y - range.x)) : NO_GROUND;
  climate.snowLine = static_cast<float>(look.snowLine);
  return climate;
}

Grid<Cover> coverOf(const Land& land, const Look& look, const Rect& window) {
  Surveyor surveyor(land, look, window);
  Grid<float> sediment(window.size());
  if (land.sediment != nullptr) land.sediment->read(window, sediment.view());
  return tabulate(window.size(), [&](ivec2 p) { return surveyor.coverAt(window.low + p, sediment[p]); });
}

}  // namespace brownian::cover
