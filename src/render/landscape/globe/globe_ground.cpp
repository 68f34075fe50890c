#include "render/landscape/globe/globe_ground.hpp"

#include "analysis/cover.hpp"
#include "core/system/parallel.hpp"
#include "render/landscape/globe/lookout.hpp"

namespace brownian {
namespace {

using glm::abs, glm::normalize;
#include "kernels/octahedral.glsl"

constexpr ivec2 kClimateTexels{448};

}  // namespace

bool GlobeGround::update(const Frame& frame) {
  const Scene& scene = frame.scene;
  INVARIANT(scene.isGlobe());
  streams_ = !frame.complete;
  bool changed = false;
  if (!scene_ || !scene_->sameResult(scene)) {
    const Spherical& spherical = *scene.model->spherical;
    const std::shared_ptr<Globe> globe = spherical.globe(scene.settings);
    home_ = spherical.home(scene.settings);
    openedFor_.reset();
    scene_ = scene;
    changed = std::exchange(globe_, globe) != globe;
  }
  if (changed) {
    gpuTiles_ = backend_ == Backend::Gpu ? gpuVersionOf(*scene.model).globe(globe_, device_) : nullptr;
    samples_ = {};
    climates_ = std::make_shared<Grid<vec2>>(tabulateInRows(kClimateTexels, [&](ivec2 p) {
      return globe_->climateAt(octahedralDirectionAt(vec2(p) / vec2(kClimateTexels - 1)));
    }));
    climatesFor_.reset();
    field_.layout = globe_->extent.layout;
    field_.layout.climate.at = [climates = climates_, chart = chart()](dvec2 place) {
      return interpolate(octahedralPlaceOf(chart.directionAt(place)) * vec2(kClimateTexels - 1),
                         [&](ivec2 p) { return climates->clamped(p); });
    };
    range_ = globe_->extent.usualRange / field_.layout.scale;
    waterLevels_ = globe_->extent.waterLevels;
  }
  mapClimates(frame.look());
  return changed;
}

void GlobeGround::mapClimates(const Look& look) {
  const std::tuple wanted{look.biome, look.temperature, look.rain};
  if (std::exchange(climatesFor_, wanted) == wanted) return;
  FieldLayout layout;
  climateTexture_ = gl::Texture(device_, "climates", gl::kHalf4, tabulate(kClimateTexels, [&](ivec2 p) {
                                  const vec2 own = (*climates_)[p];
                                  layout.climate.temperature = own.x;
                                  layout.climate.rain = own.y;
                                  return vec4(cover::asPair(cover::conditionsOf(look, layout)), own);
                                }));
}

void GlobeGround::fill(int level, const Rect& window, const TileLayers& layers) {
  if (gpuTiles_) return gpuTiles_(level, window, layers);
  fillFromHost(window, layers,
               [&](const TileViews& views) { globe_->readTile(level, window, views, backend_ == Backend::Reference); });
}

float GlobeGround::highest(int level, const Rect& window) {
  float most = -std::numeric_limits<float>::infinity();
  forEach(window, [&](ivec2 p) { most = std::max(most, sample(min(level, globe_->topLevel()), p)); });
  return most;
}

SpaceCamera GlobeGround::openingCamera(const Frame& frame) {
  const std::pair wanted{frame.scene.viewpoint().altitude, frame.look().exaggeration};
  if (std::exchange(openedFor_, wanted) != wanted || !opening_)
    opening_ = lookoutOver(*globe_, {home_.direction, home_.kind, wanted.first}, wanted.second);
  return *opening_;
}

std::optional<Land> GlobeGround::land(const Frame& frame) {
  const FieldLayout& layout = field_.layout;
  return Land{layout, globe_->extent.usualRange, frame.look().seaLevel, ivec2(0),
              [globe = globe_, layout](const Rect& window) {
                HeightField part{layout, Grid<float>(window.size())};
                Grid<vec4> water(window.size());
                part.channels.sediment = Grid<float>(window.size());
                globe->readTile(0, window, {part.samples.view(), water.view(), part.channels.sediment.view()}, false);
                part.channels.water = tabulate(window.size(), [&](ivec2 p) { return depthInTexel(water[p], layout); });
                return part;
              }};
}

void GlobeGround::followCamera(dvec2 place, double height) {
  constexpr double kPeaksOverMean = 1.4;                       // in reliefs
  constexpr double kErrorPerSpacing = 8, kLargestError = 2.5;  // of a level's heights; the second is in reliefs
  probedLevel_ = globe_->topLevel();
  regionalHeight_ = heightAt(place);
  peaks_ = regionalHeight_ + kPeaksOverMean * relief();
  const auto errorOf = [&](int level) {
    return std::min(std::ldexp(kErrorPerSpacing * spacing().x, level), kLargestError * relief());
  };
  while (probedLevel_ > 0 && height - heightAt(place) < errorOf(probedLevel_)) --probedLevel_;

  // heightAt() waits for land that is not solved, so what it may soon read is prefetched: the land around the
  // camera, down to finer levels than it needs yet.
  constexpr double kLead = 4;  // in altitudes
  const double altitude = height - heightAt(place);
  for (int level = globe_->topLevel(); streams_ && level > 0 && altitude < kLead * errorOf(level); --level)
    globe_->prefetch(level - 1, SampleCache::blocksAround(ivec2(glm::floor(place / spacing())) >> (level - 1)));

  NativeClimate& climate = field_.layout.climate;
  const vec2 conditions = climate.at(place);
  climate.temperature = conditions.x;
  climate.rain = conditions.y;
}

}  // namespace brownian
