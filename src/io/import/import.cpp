#include "io/import/import.hpp"

#include "core/error.hpp"
#include "io/formats/limits.hpp"
#include "io/import/deterrace.hpp"
#include "io/import/mosaic.hpp"
#include "io/import/proportions.hpp"
#include "io/import/voids.hpp"

namespace brownian {
namespace {

Heights readHeights(const std::vector<Path>& paths, const ImportOptions& options) {
  if (options.terrainRgb && options.terrarium)
    throw InputError("--terrain-rgb and --terrarium are two different codes; give one.");
  std::vector<MapTile> tiles;
  std::int64_t samples = 0;
  for (const Path& path : paths) {
    tiles.push_back({path, heightsOf(readRaster(path, options), path, options)});
    samples += tiles.back().heights.raster.samples.rect().area();
    if (samples > kMostImportSamples + kMostImportSamples / 100)  // with room for their shared edges
      throw InputError("The tiles are over the limit of {} samples in all; open fewer.", kMostImportSamples);
  }
  return tiles.size() == 1 ? std::move(tiles[0].heights) : joinTiles(std::move(tiles));
}

/// Returns where they were.
Grid<std::uint8_t> fillAndNoteVoids(Raster& raster, const Path& path) {
  Grid<float>& samples = raster.samples;
  if (std::ranges::none_of(samples.all(), [](float sample) { return std::isnan(sample); })) return {};
  Grid<std::uint8_t> voids =
      tabulate(samples.size(), [&](ivec2 p) { return static_cast<std::uint8_t>(std::isnan(samples[p])); });
  const std::int64_t count = fillVoids(samples);
  if (count == samples.rect().area())
    throw InputError("Cannot read {}: every sample is a void; check --nodata.", inQuotes(path.string()));
  raster.notes.push_back(fmt::format("Filled {} voids from the heights around them.", count));
  return voids;
}

/// A place without a system is only a pixel size, which the layout may have replaced.
bool keepsPlace(const Raster& raster, const Georeference& place, const FieldLayout& layout,
                const ImportOptions& options) {
  if (!place.system.empty()) return true;
  return raster.metresPerValue.value_or(1) == 1 &&
         (!options.spacing || layout.spacing.x == glm::length(place.toMap[0]));
}

}  // namespace

Imported importField(const std::vector<Path>& paths, const ImportOptions& options) {
  Heights heights = readHeights(paths, options);
  Raster& raster = heights.raster;
  double shade = 0;
  if (options.deterrace) shade = heights.shade ? *heights.shade : smallestStep(raster.samples);
  Provenance provenance{.voids = fillAndNoteVoids(raster, paths[0])};
  FieldLayout layout = layoutOf(heights, options, raster.notes);
  if (shade > 0) deterrace(raster.samples, shade);
  if (options.deterrace)
    raster.notes.push_back(shade > 0 ? fmt::format("Smoothed away steps of {:.4g}.", shade)
                                     : "The map is flat, so --deterrace had nothing to do.");

  provenance.spacing = layout.spacing;
  if (raster.place && keepsPlace(raster, *raster.place, layout, options)) provenance.place = raster.place;
  layout.provenance = std::make_shared<const Provenance>(std::move(provenance));
  return {{layout, std::move(raster.samples)}, std::move(raster.notes)};
}

}  // namespace brownian
