#include "io/import/import.hpp"

#include <map>

#include "core/error.hpp"
#include "io/import/voids.hpp"

namespace brownian {
namespace {

const std::map<std::string, Raster (*)(const Path&, const ImportOptions&)> kReaders{
    {".png", readPngRaster}, {".tif", readTiff}, {".tiff", readTiff}, {".exr", readExr},      {".r16", readRaw},
    {".raw", readRaw},       {".npy", readNpy},  {".hgt", readHgt},   {".zip", readZippedHgt}};

/// Where the file does not say, picks proportions that look like hills.
FieldLayout layoutFor(const Raster& raster, bool inMetres) {
  FieldLayout layout{.size = raster.samples.size()};
  const auto [low, high] = std::ranges::minmax(raster.samples.all());
  const double relief = high > low ? double{high} - low : 1;
  constexpr double kLeastReliefInMetres = 16;
  if (!raster.spacing && (!inMetres || relief < kLeastReliefInMetres)) layout.metresPerValue = 1500 / relief;
  layout.spacing =
      raster.spacing.value_or(dvec2(7 * relief * layout.metresPerValue / max(layout.size.x, layout.size.y)));
  return layout;
}

}  // namespace

const std::vector<std::string>& importExtensions() {
  static const std::vector<std::string> extensions = [] {
    std::vector<std::string> all;
    all.reserve(kReaders.size());
    for (const auto& entry : kReaders) all.push_back(entry.first);
    return all;
  }();
  return extensions;
}

Imported importField(const Path& path, const ImportOptions& options) {
  const auto reader = kReaders.find(extensionOf(path));
  if (reader == kReaders.end()) {
    throw InputError("Cannot read {}: its format is unknown; use a scene (.toml) or {}.", inQuotes(path.string()),
                     listOfChoices(importExtensions()));
  }
  Raster raster = reader->second(path, options);
  Grid<float>& samples = raster.samples;
  if (options.spacing) raster.spacing = dvec2(*options.spacing);
  if (raster.spacing &&
      !(std::min(raster.spacing->x, raster.spacing->y) > 1e-9 && raster.spacing->x + raster.spacing->y < 1e9))
    raster.spacing.reset();
  if (options.range && !raster.white) {
    throw InputError("{} holds heights rather than shades; leave out --height-range.", inQuotes(path.string()));
  }
  const std::optional<dvec2> range = options.range ? options.range : raster.range;
  const std::optional<double> nodata = options.nodata ? options.nodata : raster.nodata;
  constexpr float kLargestHeight = 1e30F;  // programs mark voids with the largest float without saying so
  const float voidMark = nodata && std::abs(*nodata) < kLargestHeight ? static_cast<float>(*nodata) : kLargestHeight;
  for (float& sample : samples.all()) {
    if (sample == voidMark || !(std::abs(sample) < kLargestHeight)) sample = std::nanf("");
    if (range && raster.white) sample = static_cast<float>(range->x + (range->y - range->x) * sample / *raster.white);
  }
  if (options.southFirst) samples.flipRows();

  Imported imported;
  const std::int64_t voids = fillVoids(samples);
  if (voids == samples.rect().area())
    throw InputError("Cannot read {}: every sample is a void; check --nodata.", inQuotes(path.string()));
  if (voids > 0) imported.notes.push_back(fmt::format("Filled {} voids from the heights around them.", voids));
  if (!raster.spacing)
    imported.notes.emplace_back("The file gives no distance between samples; --spacing sets the true proportions.");
  imported.field.layout = layoutFor(raster, !raster.white || range);
  imported.field.samples = std::move(samples);
  return imported;
}

}  // namespace brownian
