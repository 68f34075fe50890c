#include "io/import/readers.hpp"

#include <map>

#include "core/error.hpp"
#include "io/formats/pictures/image.hpp"
#include "io/formats/sniff.hpp"
#include "io/geo/dataset.hpp"
#include "io/geo/sidecars.hpp"

namespace brownian {
namespace {

using Reader = Raster (*)(const Path&, const ImportOptions&);

const std::map<std::string, Reader>& readers() {
  static const std::map<std::string, Reader> all = [] {
    std::map<std::string, Reader> made;
    const auto add = [&](std::string_view extensions, Reader reader) {
      for (const std::string_view extension : split(extensions, " ")) made.emplace(extension, reader);
    };
    add(".tif .tiff", readTiff);
    for (const std::string& extension : pictureExtensions()) add(extension, readPictureRaster);
    add(".exr", readExr);
    add(".npy", readNpy);
    add(".raw .r8 .r16 .r32 .f32", readRaw);
    add(".hgt", readHgt);
    add(".zip", readZippedHgt);
    add(".gz", readGzippedHgt);
    add(".ter", readTerragen);
    add(".asc", readAsciiGrid);
    add(".xyz .csv .tsv .txt", readXyz);
    add(".bil .bip .bsq .flt .img .dem .dt0 .dt1 .dt2 .bt .sdat .grd .lbl .nc .nc4 .gpkg .jp2 .j2k", geo::readDataset);
    return made;
  }();
  return all;
}

Reader readerNamed(const std::string& extension) {
  return readers().contains(extension) ? readers().at(extension) : nullptr;
}

Reader readerFor(const Path& path, const ImportOptions& options) {
  const std::string extension = extensionOf(path);
  const Reader named = readerNamed(extension);
  // Bare samples can start with anything.
  const bool described = siblingOf(path, ".hdr").has_value();
  if (named == readRaw || (named == geo::readDataset && described)) return named;
  if (extension == ".gri" && !options.rawType && !options.rawSize && !described)
    InputFile(path).refuse("it has the samples of an R raster; open the .grd file beside it");
  if (named == readHgt && InputFile(path).text(1) != "\x1F") return named;
  if (named == nullptr && (options.rawType || options.rawSize)) return readRaw;
  if (const Reader sniffed = readerNamed(sniffFormat(path))) return sniffed;
  if (named != nullptr) return named;
  if (extension == ".hdr") InputFile(path).refuse("it is a header; open the file beside it that has the samples");
  if (described) return geo::readDataset;
  throw InputError(
      "Cannot read {}: its format is unknown; use a scene (.toml) or {}; for bare samples, give --raw-type.",
      inQuotes(path.string()), listOfChoices(importExtensions()));
}

void noteUnusedOptions(const Path& path, Reader reader, const ImportOptions& options, Raster& raster) {
  const auto note = [&](bool unused, const char* option, const char* what) {
    if (unused)
      raster.notes.push_back(fmt::format("--{} is only for {}, and was not used for {}.", option, what,
                                         inQuotes(path.filename().string())));
  };
  note(options.rawSize && reader != readRaw, "raw-size", "RAW");
  note(options.rawType && reader != readRaw, "raw-type", "RAW");
  note(options.bigEndian && reader != readRaw, "big-endian", "RAW");
  note(options.terrainRgb && !raster.decoded, "terrain-rgb", "pictures in 8-bit colour");
  note(options.terrarium && !raster.decoded, "terrarium", "pictures in 8-bit colour");
  note(!options.band.empty() && !raster.banded, "band", "files with bands or channels to choose from");
}

/// Programs that make pictures leave all sorts of things in alpha. On a map, it says where the data ends.
void ignoreAlpha(Raster& raster) {
  if (const auto hidden = std::ranges::count(raster.hidden.all(), 1); hidden > 0)
    raster.notes.push_back(
        fmt::format("{} transparent pixels were read like the others; --nodata makes voids of a value.", hidden));
  raster.hidden = {};
}

}  // namespace

const std::vector<std::string>& importExtensions() {
  static const std::vector<std::string> extensions = [] {
    std::vector<std::string> all;
    all.reserve(readers().size());
    for (const auto& entry : readers()) all.push_back(entry.first);
    return all;
  }();
  return extensions;
}

bool isNamedAsRaw(const Path& path) {
  const Reader named = readerNamed(extensionOf(path));
  return named == nullptr || named == readRaw;
}

bool isNamedAsPicture(const Path& path) { return std::ranges::count(pictureExtensions(), extensionOf(path)) > 0; }

Raster readRaster(const Path& path, const ImportOptions& options) {
  const Reader reader = readerFor(path, options);
  Raster raster = reader(path, options);
  const bool isPicture = reader == readPictureRaster;
  if (isPicture && geo::hasMetadataBeside(path)) geo::describe(path, options, raster);
  if (isPicture || reader == readTiff) {
    // A file's own place comes first, unless it is only a pixel size.
    const bool placed = raster.place && (!raster.place->system.empty() || raster.place->toMap[2] != dvec2(0));
    if (std::optional<Georeference> place = placed ? std::nullopt : geo::readWorldFile(path)) {
      raster.place = std::move(place);
      raster.spacing.reset();
      raster.metresPerValue.reset();
    }
  }
  if (raster.place && raster.place->system.empty() && !raster.metresPerValue)
    raster.place->system = geo::readProjectionFile(path, raster.notes);
  const bool allHidden = std::ranges::count(raster.hidden.all(), 0) == 0;
  if ((isPicture && !raster.place && !raster.decoded) || allHidden) ignoreAlpha(raster);
  noteUnusedOptions(path, reader, options, raster);
  return raster;
}

}  // namespace brownian
