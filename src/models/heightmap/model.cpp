// A height field read from a file, so that it can be drawn, measured, exported and put through steps like any other.
#include "core/error.hpp"
#include "io/import/water_map.hpp"
#include "models/loading.hpp"
#include "models/pipeline/layer.hpp"

namespace brownian::heightmap {
namespace {

struct Source {
  std::string file;
  std::string moreFiles;
};

std::unique_ptr<Run> startLoading(const Settings& settings, Backend /*backend*/, const Tuning& /*tuning*/) {
  const std::string& file = settings.as<Source>().file;
  if (file.empty()) throw InputError("No heightmap was named; use `brownian open FILE`.");
  std::vector<Path> paths{file};
  for (const std::string_view name : split(settings.as<Source>().moreFiles, "\n")) paths.emplace_back(name);
  return std::make_unique<Loading>(
      [paths, water = settings.as<OpenedWater>().file, options = settings.as<ImportOptions>()](Notes& notes) {
        Imported map = importField(paths, options);
        if (!water.empty()) addWaterMap(map, water, options);
        notes = std::move(map.notes);
        return Result(std::move(map.field));
      });
}

bool namesPicture(const Settings& settings) { return isNamedAsPicture(settings.as<Source>().file); }
bool namesRaw(const Settings& settings) { return isNamedAsRaw(settings.as<Source>().file); }
bool isUndecoded(const Settings& settings) { return !settings.as<ImportOptions>().decodesColours(); }
bool mayHaveBands(const Settings& settings) {
  const std::string extension = extensionOf(settings.as<Source>().file);
  return extension == ".exr" || extension.starts_with(".tif") || extension.starts_with(".nc") || extension == ".gpkg" ||
         !settings.as<ImportOptions>().band.empty();
}

std::vector<std::string> orAuto(std::vector<std::string> choices) {
  choices.insert(choices.begin(), "auto");
  return choices;
}

std::string shortUnitName(std::string_view text, const Path& /*folder*/) {
  const std::optional<HeightUnit> unit = heightUnitNamed(text);
  return unit ? kHeightUnits[static_cast<int>(*unit)] : std::string(text);
}

}  // namespace

Model describe() {
  return {
      .name = "heightmap",
      .summary = "Elevation data that you open from a file",
      .kind = Kind::HeightField,
      .parameters =
          {
              {.name = "file",
               .member = &Source::file,
               .type = Type::File,
               .help = "A picture, GeoTIFF, EXR, RAW, SRTM tile or other grid of heights"},
              {.name = "more-files",
               .member = &Source::moreFiles,
               .type = Type::File,
               .help = "Adjacent tiles, one to a line; `brownian open A B C` sets them",
               .hidden = true,
               .several = true},
              {.name = "water-map",
               .member = &OpenedWater::file,
               .type = Type::File,
               .help = "Its rivers and lakes: their depths, as --map water writes them, or a picture that is white on "
                       "water",
               .extensions = importExtensions},
              seedParameter(),
              {.name = "spacing",
               .member = &ImportOptions::spacing,
               .initial = "auto",
               .range = {0.001, 1e5},
               .unit = "m",
               .help = "The distance between samples; auto takes the file's, or one that looks like hills",
               .slider = {1, 100}},
              {.name = "height-range",
               .member = &ImportOptions::range,
               .type = Type::Reals,
               .initial = "auto",
               .range = {-1e9, 1e9},
               .unit = "m",
               .help = "The heights of black and white, or of 0 and 1 in floats; auto takes the recorded range, or "
                       "keeps the numbers",
               .matters = isUndecoded},
              {.name = "height-unit",
               .member = &ImportOptions::heightUnit,
               .type = Type::Choice,
               .initial = "auto",
               .help = "What the heights are in; auto takes the file's, or else that of its plan",
               .choices = orAuto(kHeightUnits),
               .matters = isUndecoded,
               .expand = shortUnitName},
              {.name = "vertical-axis",
               .member = &ImportOptions::verticalAxis,
               .type = Type::Choice,
               .initial = "auto",
               .help = "Up for heights, or down for depths, which are negated; auto takes what the file says",
               .choices = {"auto", "up", "down"}},
              {.name = "deterrace",
               .member = &ImportOptions::deterrace,
               .type = Type::Flag,
               .initial = "false",
               .help = "Smooth away the steps of an 8-bit map, moving no sample by half a shade"},
              {.name = "terrain-rgb",
               .member = &ImportOptions::terrainRgb,
               .type = Type::Flag,
               .initial = "false",
               .help = "Decode the colours as Mapbox Terrain-RGB",
               .label = "Terrain-RGB",
               .matters = namesPicture},
              {.name = "terrarium",
               .member = &ImportOptions::terrarium,
               .type = Type::Flag,
               .initial = "false",
               .help = "Decode the colours as Mapzen Terrarium",
               .matters = namesPicture},
              {.name = "band",
               .member = &ImportOptions::band,
               .type = Type::Text,
               .help = "The number of the band to read, or the name of an EXR's channel or a netCDF variable",
               .matters = mayHaveBands},
              {.name = "raw-type",
               .member = &ImportOptions::rawType,
               .type = Type::Choice,
               .initial = "auto",
               .help = "What a RAW's samples are; auto goes by its name and length",
               .choices = orAuto(kRawTypes),
               .matters = namesRaw},
              {.name = "raw-size",
               .member = &ImportOptions::rawSize,
               .type = Type::Size,
               .initial = "auto",
               .range = {1, 65537},
               .unit = "samples",
               .help = "The size of a RAW that is not square",
               .matters = namesRaw},
              {.name = "big-endian",
               .member = &ImportOptions::bigEndian,
               .type = Type::Flag,
               .initial = "false",
               .help = "A RAW has its high bytes first",
               .matters = namesRaw},
              {.name = "south-first",
               .member = &ImportOptions::southFirst,
               .type = Type::Flag,
               .initial = "false",
               .help = "The file's first row is the southernmost, as in Unity's RAW"},
              {.name = "nodata",
               .member = &ImportOptions::nodata,
               .initial = "auto",
               .range = {-3.5e38, 3.5e38},
               .help = "The value that marks voids; auto takes the file's",
               .hidden = true},
          },
      .look = [](Look& look) { look.flatSea = true; },
      .guide = {.about = "Real elevation data, or a heightmap from another program. You can fly over it, give it finer "
                         "detail, carve or erode it, and export it again; a map keeps its place on the Earth. If it "
                         "looks too flat or too steep, set its spacing and its range of heights.",
                .examples = {{"open valley.tif", "Fly over it"},
                             {"open valley.tif --refine 2 --carve 1 -o finer.tif", "Twice the samples, with streams"},
                             {"open valley.tif --for unity -o valley.raw", "Sized for an engine"}},
                .common = {&Source::file, &ImportOptions::spacing, &ImportOptions::range}},
      .file = &Source::file,
      .moreFiles = &Source::moreFiles,
      .start = startLoading,
  };
}

}  // namespace brownian::heightmap
