#include "io/import/water_map.hpp"

#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "io/import/heights.hpp"

namespace brownian {
namespace {

/// Down the water's surface, or 0 where that falls by no more than `level` from sample to sample.
vec2 currentAt(const HeightField& field, ivec2 p, double level) {
  constexpr int kReach = 2;
  const Grid<float>& water = field.channels.water;
  if (water[p] <= 0) return vec2(0);
  dvec2 fall(0);
  double spread = 0;
  forEach(Rect{p - kReach, p + kReach + 1}.within(water.rect()), [&](ivec2 q) {
    if (water[q] <= 0) return;
    const dvec2 offset(q - p);
    fall += offset * (double{field.samples[p]} + water[p] - field.samples[q] - water[q]);
    spread += glm::dot(offset, offset);
  });
  const double length = glm::length(fall);
  return length > level * spread ? vec2(fall / length) : vec2(0);
}

}  // namespace

void addWaterMap(Imported& map, const Path& path, const ImportOptions& options) {
  constexpr double kDepthOfWhite = 0.2;  // of the spacing
  HeightField& field = map.field;
  const FieldLayout& layout = field.layout;
  ImportOptions reading{.southFirst = options.southFirst, .verticalAxis = VerticalAxis::Up};
  if (isNamedAsRaw(path)) {
    reading.bigEndian = options.bigEndian;
    reading.rawSize = options.rawSize;
    reading.rawType = options.rawType;
  }
  const Heights read = heightsOf(readRaster(path, reading), path, reading);
  const Grid<float>& values = read.raster.samples;
  if (values.size() != layout.size) {
    throw InputError("The water map {} is {}x{}, and the heights are {}x{}; give both the same size.",
                     inQuotes(path.string()), values.size().x, values.size().y, layout.size.x, layout.size.y);
  }

  field.channels = blankField(layout, ChannelSet::Drainage).channels;
  Grid<float>& water = field.channels.water;
  if (read.meaning == Meaning::Shades && !read.raster.range) {
    // Elevation data gives the surface of a lake, so the bed goes below it.
    const auto depth = static_cast<float>(kDepthOfWhite * layout.spacing.x / layout.metresPerSample());
    forEach(water.rect(), [&](ivec2 p) {
      water[p] = values[p] > read.raster.white.value_or(1) / 2 ? depth : 0;
      field.samples[p] -= water[p];
    });
    map.notes.push_back(
        fmt::format("{} records no depths, so its white parts are water, with a bed dug {:.3g} m below the heights.",
                    inQuotes(path.string()), depth * layout.metresPerSample()));
  } else {
    const double perValue = read.meaning == Meaning::Metres ? 1 / layout.metresPerSample() : 1;
    forEach(water.rect(), [&](ivec2 p) { water[p] = values[p] > 0 ? static_cast<float>(values[p] * perValue) : 0; });
  }
  if (std::ranges::max(water.all()) == 0) map.notes.push_back(fmt::format("{} has no water.", inQuotes(path.string())));
  if (std::ranges::min(water.all()) > 0)
    map.notes.push_back(
        fmt::format("{} has water everywhere; it should hold depths, and 0 on dry land.", inQuotes(path.string())));

  // A lake in 16-bit files is level only to within a shade.
  const auto [low, high] = std::ranges::minmax(field.samples.all());
  const double shade = (double{high} - low) / 65535;
  field.channels.current = tabulateInRows(layout.size, [&](ivec2 p) { return currentAt(field, p, shade); });
}

}  // namespace brownian
