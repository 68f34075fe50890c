// A libFuzzer target for everything that we parse. BROWNIAN_FUZZ_AS names the extension to give the input, or is
// "value" to try it as the value of every parameter, "lettering" or "recent". Only InputError may come back.
#include <unistd.h>

#include <fstream>

#include "analysis/measure.hpp"
#include "analysis/plots/plot.hpp"
#include "core/error.hpp"
#include "core/text/spelling.hpp"
#include "io/import/import.hpp"
#include "io/palettes/palette_files.hpp"
#include "io/shapes/lettering.hpp"
#include "io/shapes/mesh_reader.hpp"
#include "io/shapes/sampling.hpp"
#include "io/shapes/watertight.hpp"
#include "scene/producer.hpp"
#include "scene/scene_file.hpp"
#include "ui/files/recent_files.hpp"

namespace {

using namespace brownian;

void tryAsList(const Model& model, const Parameter& list, std::string_view text) {
  Scene scene(model), again(model);
  list.assign(scene.settings, text);
  for (const std::string& value : list.flagValuesIn(scene.settings)) list.assign(again.settings, value);
  if (scene != again) std::abort();
}

void tryAsValue(std::string_view text) {
  nearestWord(text, {"--particles", "seed"});
  for (const Model& model : allModels()) {
    for (const Section& section : sectionsOf(model)) {
      for (const Parameter& parameter : section.parameters) {
        std::optional<Value> value;
        try {
          if (parameter.list) tryAsList(model, parameter, text);
          value = parseValue(parameter, text);
        } catch (const InputError&) {
          continue;
        }
        if (parseValue(parameter, formatValue(parameter, *value)) != *value) std::abort();
      }
    }
  }
}

/// The first line is the outlines that a scene keeps, and the rest is the text.
void tryAsLettering(std::string_view bytes) {
  const std::string_view kept = bytes.substr(0, bytes.find('\n')), text = bytes.substr(kept.size());
  std::string outlines;
  try {
    Glyphs glyphs(kept);
    glyphs.shapeOf(text);
    outlines = glyphs.textFor(text);
  } catch (const InputError&) {
    return;
  }
  if (Glyphs(outlines).textFor(text) != outlines) std::abort();
}

void tryAsRecentFiles(const Path& list) {
  ui::RecentFiles recent(list);
  recent.add({list});
  if (ui::RecentFiles(list).entries() != recent.entries()) std::abort();
}

/// As each kind of data, whatever the guess.
void tryAsData(const Path& path) {
  guessKind(path, Guessing::Measuring);
  for (const Kind kind : {Kind::Curve, Kind::Lattice, Kind::ParticleSet}) {
    try {
      const std::unique_ptr<Run> run = hostProducer(Backend::Cpu).start(importingScene({path}, kind));
      runTo(*run);
      plotsOf(measure(run->result()));
    } catch (const InputError&) {
      continue;
    }
  }
}

void tryAsFile(std::string_view bytes, const std::string& extension) {
  const Path path =
      std::filesystem::temp_directory_path() / fmt::format("brownian-fuzz-N42E001-{}.{}", getpid(), extension);
  std::ofstream(path, std::ios::binary) << bytes;
  try {
    if (extension == "recent") {
      tryAsRecentFiles(path);
    } else if (extension == "csv") {
      tryAsData(path);
    } else if (isPaletteFile(path)) {
      Palette::parse(readPaletteFile(path).text());
    } else if (isMeshFile(path)) {
      Notes notes;
      Shape shape = readShape(path, {.needsInside = true}, notes);
      const dvec3 sides = shape.bounds.high - shape.bounds.low;
      const PlacedShape placed{&shape, shape.bounds.low, 20 / std::max({sides.x, sides.y, sides.z, 1e-30})};
      pointsOn(placed, 3, 1000);
      if (makeWatertight(shape)) cellsInside(placed, 1, 3);
      if (extension == "xyz") importField({path}, {});
    } else {
      if (extension == "npy" || extension == "pgm") tryAsData(path);
      formatScene(openScene(path), "");
      if (extension != "toml") importField({path}, {});
    }
  } catch (const InputError& error) {
    if (*error.what() == '\0') std::abort();
  }
  std::filesystem::remove(path);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const named = std::getenv("BROWNIAN_FUZZ_AS");
  const std::string form = named != nullptr ? named : "value";
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  if (form == "value") {
    tryAsValue(bytes);
  } else if (form == "lettering") {
    tryAsLettering(bytes);
  } else {
    tryAsFile(bytes, form);
  }
  return 0;
}
