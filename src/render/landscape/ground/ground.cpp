#include "render/landscape/ground/ground.hpp"

#include "analysis/flat_sea.hpp"
#include "analysis/spline.hpp"

namespace brownian {
namespace {
#include "kernels/sediment_texel.glsl"
}  // namespace

bool Ground::follow(const Frame& frame) {
  const Look& look = frame.look();
  exaggeration_ = look.exaggeration;
  const bool changed = update(frame);
  seaLevel_ = flatSea_ ? std::optional(*flatSea_ * metresPerSample()) : std::nullopt;
  if (look.seaLevel) seaLevel_ = *look.seaLevel * exaggeration_;
  INVARIANT(relief() > 0);
  return changed;
}

void Ground::fillFromHost(const Rect& window, const TileLayers& layers,
                          const std::function<void(const TileViews&)>& read) {
  const auto sizeFor = [&](const gl::Texture* layer) { return layer != nullptr ? window.size() : ivec2(0); };
  Grid<float> samples(window.size()), sediment(sizeFor(layers.sediment));
  Grid<vec4> water(sizeFor(layers.water));
  read({samples.view(), water.view(), sediment.view()});
  const auto upload = [&](gl::Texture* texture, int layer, const auto& grid) {
    if (texture != nullptr) texture->write(texelsOf(window, *texture), grid.row(0), window.size().x, layer);
  };
  upload(&layers.heights, layers.layer, samples);
  upload(layers.water, layers.waterLayer, water);
  upload(layers.sediment, layers.layer, tabulate(sediment.size(), [&](ivec2 p) {
           return static_cast<std::uint8_t>(sedimentByteOf(static_cast<int>(sediment[p])));
         }));
}

double Ground::extent() const {
  constexpr double kTypicalSamples = 1000;
  const dvec2 size = spacing() * (bounds_ ? dvec2(bounds_->size()) : dvec2(kTypicalSamples));
  return std::max(size.x, size.y);
}

double Ground::lowestBed() const { return heightRange().x - (flatSea_ ? kFlatSeaDepth * relief() : 0); }

double Ground::baseHeight() const {
  constexpr double kThickness = 0.015;  // of the extent
  return lowestBed() - kThickness * extent();
}

dvec3 Ground::middle() const { return middleOfMap(dvec2(field_.layout.size - 1) * spacing(), heightRange()); }

double Ground::heightOn(int level, dvec2 place) {
  constexpr double kNothing = -std::numeric_limits<double>::infinity();
  constexpr double kLastSample = 2.1e9;  // that an int holds, with room for a neighbour
  const dvec2 at = glm::clamp(place / spacing(), -kLastSample, kLastSample) / std::ldexp(1.0, level);
  const ivec2 corner = glm::floor(at);
  if (isSlab_ && !bounds_->grown(1, 0).contains(corner)) return kNothing;
  const double height = splineAt(at - dvec2(corner), [&](ivec2 p) { return sample(level, corner + p); });
  return std::max(height * metresPerSample(), seaLevel_.value_or(kNothing));
}

double Ground::clearanceOf(dvec3 point) {
  const dvec2 last = dvec2(field_.layout.size - 1) * spacing();
  double least = std::numeric_limits<double>::infinity();
  for (const double reach : {0, 2, 6, 15}) {
    for (int way = 0; way < (reach == 0 ? 1 : 6); ++way) {
      const dvec3 aside = point + directionOf(60 * way + 10 * reach, 0) * reach * spacing().x;
      const dvec2 place = isSlab_ ? glm::clamp(dvec2(aside.x, aside.z), dvec2(0), last) : dvec2(aside.x, aside.z);
      least = std::min(least, glm::distance(point, {place.x, std::min(heightAt(place), point.y), place.y}));
    }
  }
  return least;
}

}  // namespace brownian
