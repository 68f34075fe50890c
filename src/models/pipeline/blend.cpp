#include "models/pipeline/blend.hpp"

#include "core/invariant.hpp"
#include "core/system/parallel.hpp"
#include "models/pipeline/cone_dilation.hpp"
#include "models/pipeline/water.hpp"

namespace brownian {
namespace {

/// Exact at both ends.
template <class T>
T mixed(T from, T to, float weight) {
  return weight == 0 ? from : (weight == 1 ? to : from + (to - from) * weight);
}

/// An empty grid counts as all 0.
template <class T>
Grid<T> mixed(const Grid<T>& from, const Grid<T>& to, const Grid<float>& weights) {
  if (from.empty() && to.empty()) return {};
  return tabulateInRows(weights.size(), [&](ivec2 p) {
    return mixed(from.empty() ? T(0) : from[p], to.empty() ? T(0) : to[p], weights[p]);
  });
}

/// Steps change the unit only by powers of two, so this is exact.
void convertTo(double scale, HeightField& field) {
  const auto factor = static_cast<float>(std::exchange(field.layout.scale, scale) / scale);
  const auto convert = [&](auto& map) {
    for (auto& value : map.all()) value *= factor;
  };
  convert(field.samples);
  forEachChannel(
      [&](const Channel& channel, auto& map) {
        if (channel.isDepth) convert(map);
      },
      field.channels);
}

/// Where the weight is under a half, a new river has less than half of its bed, and would lie in scattered puddles.
void dryFaintRivers(const HeightField& input, const Grid<float>& weights, HeightField& blended) {
  forEach(weights.rect(), [&](ivec2 p) {
    if (weights[p] == 0 || weights[p] >= 0.5F || (!input.channels.water.empty() && input.channels.water[p] > 0)) return;
    blended.channels.water[p] = 0;
    blended.channels.current[p] = vec2(0);
  });
}

}  // namespace

HeightField blend(const HeightField& input, HeightField output, Grid<float> weights, bool keepWater) {
  INVARIANT(input.layout.size == output.layout.size);
  convertTo(input.layout.scale, output);
  const Grid<float>& water = input.channels.water;
  const bool keepsAny = keepWater && !water.empty();
  if (weights.empty() || keepsAny) {
    weights = tabulateInRows(
        input.layout.size, [&](ivec2 p) { return keepsAny && water[p] > 0 ? 0 : (weights.empty() ? 1 : weights[p]); });
  }
  HeightField result{output.layout, mixed(input.samples, output.samples, weights)};
  if (keepsAny) limitNearWater(input, result.samples);
  forEachChannel([&](const Channel&, auto& map, const auto& before,
                     const auto& after) { map = keepWater && after.empty() ? before : mixed(before, after, weights); },
                 result.channels, input.channels, output.channels);
  if (output.channels.water.empty()) return result;
  dryFaintRivers(input, weights, result);
  levelLakes(input, output, weights, result);
  return result;
}

void softenHoles(const HeightField& input, const HeightField& output, Grid<float>& weights) {
  constexpr double kSlope = 0.2;
  const FieldLayout& layout = input.layout;
  const Grid<float> allowed =
      distancesTimes(kSlope / layout.metresPerSample(), layout, [&](ivec2 p) { return weights[p] == 0; });
  const double unit = output.layout.scale / layout.scale;
  forEach(weights.rect(), [&](ivec2 p) {
    const double change = std::abs(output.samples[p] * unit - input.samples[p]);
    if (change * weights[p] > allowed[p]) weights[p] = static_cast<float>(allowed[p] / change);
  });
}

HeightField blendRefined(const HeightField& input, HeightField output, const HeightField* interpolated,
                         const Grid<float>& weights, bool keepWater) {
  if (!weights.empty()) output.samples = mixed(interpolated->samples, output.samples, weights);
  if (!keepWater && weights.empty()) return output;
  refineChannels(input, output);
  if (!keepWater)
    forEachChannel([&]<class T>(const Channel&, Grid<T>& map) { map = mixed(map, Grid<T>(), weights); },
                   output.channels);
  return output;
}

}  // namespace brownian
