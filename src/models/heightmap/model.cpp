// A height field read from a file, so that it can be drawn, measured, exported and put through steps like any other.
#include <future>

#include "core/error.hpp"
#include "io/formats/shades.hpp"
#include "io/import/import.hpp"
#include "models/model.hpp"

namespace brownian::heightmap {
namespace {

struct Source {
  std::string file;
};

/// Reads on another thread, so that the window stays alive.
class Loading final : public Run {
 public:
  Loading(const Path& path, const ImportOptions& options)
      : future_(std::async(std::launch::async, importField, path, options)) {}

  void advance(int /*limit*/) override {
    if (future_.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready) return;
    Imported imported = future_.get();
    result_ = std::move(imported.field);
    notes_ = std::move(imported.notes);
  }
  int done() const override { return future_.valid() ? 0 : 1; }
  int total() const override { return 1; }
  bool showable() const override { return finished(); }
  const Result& result() override { return result_; }
  std::vector<std::string> notes() const override { return notes_; }

 private:
  std::future<Imported> future_;
  Result result_;
  std::vector<std::string> notes_;
};

std::unique_ptr<Run> startLoading(const Settings& settings, Backend /*backend*/, const Tuning& /*tuning*/) {
  const std::string& file = settings.as<Source>().file;
  if (file.empty()) throw InputError("No heightmap was named; use `brownian open FILE`.");
  return std::make_unique<Loading>(file, settings.as<ImportOptions>());
}

std::string formatOf(const Settings& settings) { return extensionOf(settings.as<Source>().file); }
bool namesPng(const Settings& settings) { return formatOf(settings) == ".png"; }
bool namesRaw(const Settings& settings) { return isRawFormat(formatOf(settings)); }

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
               .help = "PNG, TIFF, EXR, RAW, .npy or SRTM .hgt"},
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
               .help = "The heights of black and white in a PNG or RAW; auto takes the recorded range, or keeps the "
                       "numbers",
               .matters =
                   [](const Settings& s) { return namesPng(s) || namesRaw(s) || formatOf(s).starts_with(".tif"); }},
              {.name = "terrain-rgb",
               .member = &ImportOptions::terrainRgb,
               .type = Type::Flag,
               .initial = "false",
               .help = "Decode a PNG as Mapbox Terrain-RGB",
               .label = "Terrain-RGB",
               .matters = namesPng},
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
      .file = &Source::file,
      .start = startLoading,
  };
}

}  // namespace brownian::heightmap
