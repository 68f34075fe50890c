// Every option of every table either changes what a command gives, or gets a note that it does nothing.
#include <map>

#include "cli/machine.hpp"
#include "cli/unused_options.hpp"
#include "io/formats/pictures/image.hpp"
#include "io/output_folder.hpp"
#include "scene/export/exporter.hpp"
#include "support/checks.hpp"

namespace {

struct Outcome {
  std::string data;
  Notes notes;

  bool saysUnused(const std::string& name) const {
    return std::ranges::any_of(
        notes, [&](const std::string& note) { return note.starts_with(fmt::format("--{} does nothing", name)); });
  }
};

/// Its outputs go to a scratch folder.
Outcome outcomeOf(const std::string& line, const std::string& option = "") {
  const std::vector<std::string_view> words = split(line, " ");
  std::vector<std::string> arguments(words.begin(), words.end());
  if (!option.empty()) arguments.push_back(option);
  cli::Request request = cli::parseRequest(arguments);
  const ScratchFolder folder;
  for (Path& output : request.outputs) output = folder.path() / output;
  Outcome outcome;
  if (request.command == "render") {
    FilmOptions options = cli::filmOptionsOf(request);
    options.outputs.clear();
    Film film(gpu(), Backend::Cpu, {}, request.scene, options);
    while (!film.finished()) film.advance();
    outcome.data.assign(reinterpret_cast<const char*>(film.picture().row(0)), film.picture().all().size_bytes());
    outcome.data += std::to_string(options.frames);
    outcome.notes = cli::unusedOptionNotes(request, Backend::Cpu);
    addNew(outcome.notes, film.notes());
    return outcome;
  }
  const Exporter exporter(request.scene, request.exporting, request.outputs);
  Statistics statistics;
  outcome.notes = exporter.run(producerOn(Backend::Cpu), ignoreProgress, request.program.stats ? &statistics : nullptr);
  addNew(outcome.notes, cli::unusedOptionNotes(request, Backend::Cpu, exporter.formats()));
  if (statistics.spacing) outcome.data = fmt::format("{} {} ", statistics.spacing->x, statistics.range->y);
  outcome.data += statistics.digest;
  for (const Path& path : exporter.files()) {
    // A PNG's scene records every option, so only its pixels and their scale count.
    if (exporter.formats().at(0) != ".png") {
      outcome.data += InputFile(path).whole(100);
      continue;
    }
    Image image = readPng(path);
    outcome.data +=
        image.texts[kRangeKeyword] + image.texts[kSpacingKeyword] + std::string(image.bytes.begin(), image.bytes.end());
  }
  // An engine's folder has the scene too, and a checksum of it.
  for (const Path& path : OutputFolder::earlierFilesIn(folder.path() / "engine")) {
    const std::string bytes = extensionOf(path) == ".toml" ? "" : InputFile(path).whole(100);
    outcome.data += bytes.substr(0, bytes.find("\"checksums\""));
  }
  return outcome;
}

/// Values that differ from the scene's, and cost little. Where one is known to have an effect, it comes first.
std::vector<std::string> valuesToTry(const Parameter& parameter, const Scene& scene) {
  static const std::map<std::string, std::string> chosen{
      {"seed", "77"},
      {"size", "40x36"},
      {"origin", "90000,90000"},
      {"levels", "1"},
      {"feature-size", "256"},
      {"particles", "250|12"},
      {"ticks", "7"},
      {"steps", "9"},
      {"walkers", "false|3"},
      {"points", "33"},
      {"epsilon", "0.3"},
      {"from", "-1,2"},
      {"to", "3,1"},
      {"probes", "500"},
      {"seed-text", "l"},
      {"container-text", "o"},
      {"container-size", "70"},
      {"seed-size", "20"},
      {"seed-count", "3"},
      {"drift-direction", "1,0,0|1,0"},
      {"strokes", "0 seed 5 5 9 9 1"},
      {"drift", "0.05"},
      {"stickiness", "0.3"},
      {"ridges", "60"},
      {"erode", "5"},
      {"refine", "2|4"},
      {"carve", "2"},
      {"river-source", "100"},
      {"outlet-level", "300"},
      {"step-order", "carve,erode,refine,ridges"},
      {"layer", "carve=0.5"},
      {"feature", "raise points=0,0 radius=9000"},
      {"palette", "magma"},
      {"background", "red"},
      {"overlay", "hurst=0.1"},
      {"sea-level", "500"},
      {"frame", "3,1,9,9"},
      {"camera", "9,900,30,10,-40|3,9,30,10,-20"},
      {"keys", "0,9,900,30,10,-40;1,0,0,0,0,0|0,3,9,30,10,-20;1,0,0,0,0,0"},
      {"resolution", "40x30"},
      {"effects", "shadows=off,clouds=off,plants=off,ground=off"},
      {"frames", "3"},
      {"samples", "3"},
      {"fps", "3"},
      {"range", "10,90"},
      {"tiles", "2x1"},
      {"texture-size", "32"},
      {"print-width", "33"},
      {"min-thickness", "3"},
      {"changes", "20 eta=0|20 facets=0"},
      {"target-text", "l"},
      {"target-size", "12"},
      {"gap", "12"},
      {"block", "60,60,9"},
      {"cycle", "3"}};
  if (chosen.contains(parameter.name)) {
    const std::vector<std::string_view> values = split(chosen.at(parameter.name), "|");
    return {values.begin(), values.end()};
  }
  std::vector<std::string> values =
      parameter.type == Type::Flag ? std::vector<std::string>{"true", "false"} : parameter.choices;
  const dvec2 range = parameter.slider != dvec2(0) ? parameter.slider : parameter.range;
  if (parameter.isOneNumber()) {
    for (const double along : {0.3, 0.9, 0.05}) {
      const double value = glm::mix(range.x, range.y, along);
      values.push_back(fmt::format("{}", parameter.type == Type::Real ? value : std::round(value)));
    }
  }
  if (const Parameter* own = scene.find(parameter.name)) std::erase(values, own->textIn(scene.settings));
  if (scene.find(parameter.name) == nullptr) std::erase(values, parameter.initial);
  return values;
}

/// `idle` names options that the command reads, but which this small scene gives nothing to act on.
void expectEveryOptionUsedOrNoted(const std::string& line, std::string_view idle = "") {
  // These choose how or from what the work is done, or name files, and have tests of their own.
  const std::string skipped = fmt::format(
      "backend threads device shader-dir preset speculation-window dispatch-budget stats format glyphs keep-export "
      "runs sweep {}",
      idle);
  const bool renders = line.starts_with("render");
  const Scene scene = sceneOf(line);
  ParameterTable table = cli::programParameters(renders ? "render" : "");
  if (!renders) std::ranges::copy(exportParameters(scene.model->kind), std::back_inserter(table));
  for (const Section& section : sectionsOf(*scene.model))
    std::ranges::copy(section.parameters, std::back_inserter(table));
  const Outcome plain = outcomeOf(line);
  for (const Parameter& parameter : table) {
    if (parameter.type == Type::File || isOneOf(parameter.name, skipped)) continue;
    if (scene.find(parameter.name) == nullptr && line.find("--" + parameter.name + ' ') != std::string::npos) continue;
    // These may answer with a note of their own, such as what to type into an importer.
    const bool speaks = parameter.name == "for" || parameter.name == "keep-voids" || parameter.name == "strokes";
    bool answered = false;
    for (const std::string& value : valuesToTry(parameter, scene)) {
      try {
        const Outcome outcome = outcomeOf(line, fmt::format("--{}={}", parameter.name, value));
        const bool changed = outcome.data != plain.data, noted = outcome.saysUnused(parameter.name);
        EXPECT_FALSE(changed && noted) << line << ": --" << parameter.name << " is said to do nothing, and does";
        answered = changed || noted || (speaks && outcome.notes.size() > plain.notes.size());
      } catch (const InputError&) {
        answered = value == valuesToTry(parameter, scene).back();  // a refusal is an answer, if nothing else is taken
      }
      if (answered) break;
    }
    EXPECT_TRUE(answered) << line << ": --" << parameter.name << " is ignored in silence";
  }
}

const std::string kLand = "terrain --size 33 --feature-size 16 --spacing 40";

}  // namespace

TEST(Options, OfHeightFieldExportsAreUsedOrNoted) {
  for (const char* output : {"--stats", "-o a.png", "-o a.tif", "-o a.stl", "--texture --texture-size 16 -o a.glb",
                             "--map normal -o a.png", "--map splat -o a.png", "--map plants -o a.csv"})
    expectEveryOptionUsedOrNoted(fmt::format("{} {}", kLand, output));
  expectEveryOptionUsedOrNoted(kLand + " --map colour -o a.png", "relief spacing");  // the palette fits any range
  expectEveryOptionUsedOrNoted(
      "terrain --size 130 --feature-size 32 --ridges 30 --refine 2 --erode 3 --carve 1 --stats");
  expectEveryOptionUsedOrNoted("terrain --size 40 --feature-size 32 --erode 3 --refine 2 --step-order erode --stats",
                               "step-order");
  expectEveryOptionUsedOrNoted("plasma --size 20 --map colour -o a.png");
}

TEST(Options, OfAPlanetAreUsedOrNoted) {
  const auto changes = [](const std::string& line, const std::string& option) {
    const Outcome outcome = outcomeOf(line, option);
    const bool changed = outcome.data != outcomeOf(line).data;
    EXPECT_NE(changed, outcome.saysUnused(option.substr(2, option.find('=') - 2))) << line << " " << option;
    return changed;
  };
  const std::string globe = "planet --radius 500km --size 16x9 -o a.npy", place = globe + " --find summit --width 1km";
  for (const char* option : {"--seed=2", "--radius=501km", "--ocean=0.7", "--at=10,10", "--find=mouth", "--size=9"})
    EXPECT_TRUE(changes(globe, option));
  EXPECT_FALSE(changes(globe, "--width=2km"));
  EXPECT_TRUE(changes(place, "--width=2km"));
  EXPECT_FALSE(changes(place, "--altitude=2km"));

  const std::string flight =
      "render planet --radius 500km --at 0,0 --altitude 900km --quality low --resolution 64x36 -o a.png";
  for (const char* option : {"--altitude=800km", "--at=10,10", "--hour=9", "--clouds=0.9", "--haze=3",
                             "--temperature=-30", "--sea-level=900"})
    EXPECT_TRUE(changes(flight, option));
  for (const char* option : {"--width=2km", "--size=9", "--rain-from=10"}) EXPECT_FALSE(changes(flight, option));
  EXPECT_FALSE(changes(flight + " --camera 0,9e5,0,0,-80", "--altitude=800km"));
}

TEST(Options, OfEngineFoldersAreUsedOrNoted) {
  expectEveryOptionUsedOrNoted(kLand + " --for unity -o engine/", "size");  // 40x36 is fitted to 33 again
  expectEveryOptionUsedOrNoted(kLand + " --for blender --texture-size 16 -o engine/");
}

TEST(Options, OfOtherExportsAreUsedOrNoted) {
  for (const char* output : {"--stats", "-o a.csv", "-o a.npy", "-o a.svg", "-o a.ply", "-o a.glb",
                             "--print-width 20 -o a.stl", "--print-width 20 --as outline -o a.svg"})
    expectEveryOptionUsedOrNoted(fmt::format("dla --particles 200 {}", output));
  for (const char* model : {"tree --size 30 --particles 60", "swarm --size 12 --ticks 90"}) {
    for (const char* output : {"a.npy", "a.png"}) expectEveryOptionUsedOrNoted(fmt::format("{} -o {}", model, output));
  }
  for (const char* line : {"profile --points 17 -o a.npy", "profile --points 17 --method exact -o a.npy",
                           "walk --steps 20 -o a.npy", "walk --steps 20 -o a.svg"})
    expectEveryOptionUsedOrNoted(line);
  expectEveryOptionUsedOrNoted("profile --points 17 -o a.png", "scale sigma");  // a plot fits any range
}

TEST(Options, OfFlatViewsAreUsedOrNoted) {
  for (const char* scene :
       {"tree --size 30 --particles 60", "swarm --size 30 --ticks 30", "dla --particles 200", "plasma --size 20",
        "terrain --size 33 --feature-size 16 --view map", "walk --steps 50", "walk --steps 50 --dimensions 3"})
    expectEveryOptionUsedOrNoted(fmt::format("render {} --resolution 96x64", scene));
  expectEveryOptionUsedOrNoted("render profile --points 17 --resolution 96x64", "scale sigma");
}

TEST(Options, OfDischargesAndSnowAreUsedOrNoted) {
  for (const char* line :
       {"breakdown --particles 200 --stats", "breakdown --particles 200 --target ring --gap 30 --as plot -o a.svg",
        "render breakdown --particles 200 --resolution 96x64",
        "render breakdown --particles 100 --dimensions 3 --resolution 48x32 --quality low",
        "snow --size 61 --facets 0.9 -o a.npy", "snow --size 61 --facets 0.9 -o a.png",
        "render snow --size 61 --ticks 2000 --facets 0.9 --resolution 96x64"})
    expectEveryOptionUsedOrNoted(line);
  expectEveryOptionUsedOrNoted("tree --size 30 --particles 60 --pens 2 -o a.svg", "as");  // a plot is its only shape
}

TEST(Options, OfClustersIn3dAreUsedOrNoted) {
  expectEveryOptionUsedOrNoted("render dla --particles 200 --dimensions 3 --resolution 48x32 --quality low");
}

TEST(Audit, OptionsOfLandscapesAreUsedOrNoted) {
  expectEveryOptionUsedOrNoted("render terrain --resolution 48x32 --quality low", "plants");  // they are too far away
}
