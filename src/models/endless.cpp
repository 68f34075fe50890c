#include "models/endless.hpp"

namespace brownian {
namespace {

/// Fills `samples`, and returns the texels of the level's water if it has any.
Grid<vec4> readWithTexels(EndlessField& field, int level, const Rect& window, Grid<float>& samples) {
  Grid<vec4> texels(level < field.extent.waterLevels ? window.size() : ivec2(0));
  field.readLevel(level, window, samples.view(), texels.view());
  return texels;
}

}  // namespace

float depthInTexel(vec4 texel, const FieldLayout& layout) {
  return static_cast<float>(std::max(texel.x, 0.0F) * layout.spacing.x / layout.metresPerSample());
}

HeightField overviewOf(EndlessField& field, int level, const Rect& window) {
  constexpr float kLeastCoverage = 0.09F;  // which leaves out brooks
  const FieldLayout& fine = field.extent.layout;
  FieldLayout layout = fine;
  layout.size = window.size();
  layout.spacing *= 1 << level;
  HeightField overview = blankField(layout, level < field.extent.waterLevels ? ChannelSet::Drainage : ChannelSet::None);
  const Grid<vec4> texels = readWithTexels(field, level, window, overview.samples);
  forEach(texels.rect(), [&](ivec2 p) {
    if (texels[p].w > kLeastCoverage) overview.channels.water[p] = std::max(depthInTexel(texels[p], fine), 1.0F);
  });
  return overview;
}

Grid<float> surfaceOf(EndlessField& field, int level, const Rect& window) {
  Grid<float> samples(window.size());
  const Grid<vec4> texels = readWithTexels(field, level, window, samples);
  forEach(texels.rect(), [&](ivec2 p) { samples[p] += depthInTexel(texels[p], field.extent.layout); });
  return samples;
}

Land landOf(const std::shared_ptr<EndlessField>& field, const Look& look) {
  const EndlessField::Extent& extent = field->extent;
  return {extent.layout, extent.usualRange * extent.layout.metresPerValue, look.seaLevel, extent.origin,
          [field](const Rect& window) {
            HeightField part{field->extent.layout, Grid<float>(window.size())};
            const Grid<vec4> texels = readWithTexels(*field, 0, window, part.samples);
            part.channels.water =
                tabulate(texels.size(), [&](ivec2 p) { return depthInTexel(texels[p], part.layout); });
            return part;
          }};
}

}  // namespace brownian
