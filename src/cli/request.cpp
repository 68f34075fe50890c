#include "cli/request.hpp"

#include <CLI/CLI.hpp>

#include "core/error.hpp"
#include "core/text/spelling.hpp"
#include "io/import/readers.hpp"
#include "scene/presets.hpp"
#include "scene/scene_file.hpp"

namespace brownian::cli {
namespace {

bool isCommand(const std::string& word) {
  return !word.empty() && std::ranges::count(commands(), word, &Command::name) > 0;
}

bool namesFile(const std::string& command, const std::string& subject) {
  return !subject.empty() && (command == "open" || Path(subject).has_extension());
}

/// What the options say that a file holds. The file decides which options there are, so this comes before they are
/// parsed.
std::optional<Kind> kindNamedIn(const std::vector<std::string>& arguments) {
  const ParameterTable program = programParameters("open");
  Settings given = defaultsOf(program);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const bool apart = arguments[i] == "--kind" && i + 1 < arguments.size();
    if (apart || arguments[i].starts_with("--kind="))
      std::ranges::find(program, "kind", &Parameter::name)
          ->assign(given, apart ? arguments[i + 1] : arguments[i].substr(7));
  }
  if (const auto named = given.as<ProgramOptions>().kind) return kDataKinds[static_cast<int>(*named)];
  // Flags that say how to read pixels also mean that the pixels are wanted.
  const bool asHeightmap = std::ranges::any_of(arguments, [](const std::string& word) {
    return word == "--as-heightmap" || word == "--as-heightmap=true" || word.starts_with("--height-range") ||
           word.starts_with("--water-map");
  });
  return asHeightmap ? std::optional(Kind::HeightField) : std::nullopt;
}

/// Whether an argument is an option that the first of two models has, and the second lacks.
bool hasOptionOnlyOf(const std::vector<std::string>& arguments, const Scene& first, const Scene& second) {
  return std::ranges::any_of(arguments, [&](const std::string& word) {
    const std::string name = word.starts_with("--") ? optionNameOf(word.substr(2, word.find('=') - 2)) : "";
    return first.find(name) != nullptr && second.find(name) == nullptr;
  });
}

/// Scripts that export or render a file go on getting heights from whatever can be read as those.
Scene sceneOfFile(const std::string& command, const Path& file, const std::vector<std::string>& arguments) {
  const bool writes = std::ranges::any_of(arguments, [](const std::string& word) {
    return word.starts_with("-o") || word.starts_with("--output") || word == "--stats";
  });
  const Guessing guessing = command == "measure"
                                ? Guessing::Measuring
                                : (writes || command == "compare" ? Guessing::Cautious : Guessing::Likeliest);
  const std::optional<Kind> kind = kindNamedIn(arguments);
  Scene scene = openScene(file, kind, guessing);
  if (kind || !scene.model->file || scene.model->file.in(scene.settings) != file.string()) return scene;
  // An option such as --spacing or --column says more than the guess does.
  for (const Kind other : {Kind::HeightField, Kind::Curve, Kind::Lattice}) {
    const Scene alternative = importingScene({file}, other);
    const bool possible = other == Kind::HeightField || isNamedAsPicture(file) == (other == Kind::Lattice);
    if (possible && hasOptionOnlyOf(arguments, alternative, scene) && !hasOptionOnlyOf(arguments, scene, alternative))
      return alternative;
  }
  return scene;
}

Scene subjectScene(const std::string& command, const std::string& subject, const std::vector<std::string>& arguments) {
  if (namesFile(command, subject)) return sceneOfFile(command, subject, arguments);
  if (std::ranges::count(allModels(), lowerCase(subject), &Model::name) > 0) return Scene(findModel(subject));
  std::vector<std::string> models;
  for (const Model& model : allModels()) models.push_back(model.name);
  std::vector<std::string> words = models;
  for (const Command& other : commands()) {
    if (command.empty() && !other.name.empty()) words.push_back(other.name);
  }
  const std::optional<std::string> meant = nearestWord(subject, words);
  throw InputError("There is no {} {}; {}the models are {}.", command.empty() ? "command or model" : "model",
                   inQuotes(subject), meant ? fmt::format("the nearest is '{}', and ", *meant) : "",
                   listOfChoices(models));
}

/// The models or the commands that do have an option, or else the option that may be meant.
std::string adviceOn(const std::string& flag, const std::vector<std::string>& flags, std::string_view subject) {
  const std::string name = flag.starts_with("--") ? flag.substr(2) : "";
  const auto has = [&](const ParameterTable& table) { return std::ranges::count(table, name, &Parameter::name) > 0; };
  std::vector<std::string> owners;
  for (const Command& command : commands()) {
    if (!command.name.empty() && has(programParameters(command.name))) owners.push_back(command.name);
  }
  for (const Model& model : allModels()) {
    if (takesScene(subject) && Scene(model).find(name) != nullptr) owners.push_back(model.name);
  }
  if (!owners.empty()) return "it belongs to " + listOfChoices(owners);
  if (const std::optional<std::string> meant = nearestWord(flag, flags)) return "the nearest is " + *meant;
  return fmt::format("see `brownian {} --help`", subject);
}

/// Options as CLI11 sees them: plain text, which parseValue then judges.
class Options {
 public:
  Options() {
    app_.set_help_flag();
    app_.allow_extras();
    help_ = app_.add_flag("-h,--help");
  }

  void declare(const ParameterTable& table) {
    for (const Parameter& parameter : table) {
      std::string flag = "--" + parameter.name;
      if (inAmericanSpelling(flag) != flag) flag += "," + inAmericanSpelling(flag);
      CLI::Option* option = parameter.type == Type::Flag
                                ? app_.add_flag(fmt::format("{},!--no-{}", flag, parameter.name))
                                : app_.add_option(flag);
      options_[parameter.name] = option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    }
  }
  void declareOutput() {
    options_["output"] = app_.add_option("-o,--output")->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }

  void parse(std::vector<std::string> arguments, std::string_view subject) {
    std::ranges::reverse(arguments);
    try {
      app_.parse(arguments);
    } catch (const CLI::ParseError& error) {
      throw InputError("{}; see `brownian {} --help`.", error.what(), subject);
    }
    if (app_.remaining().empty()) return;
    const std::string extra = app_.remaining().front();
    if (!extra.starts_with('-'))
      throw InputError("{} belongs to no option; see `brownian {} --help`.", inQuotes(extra), subject);
    std::vector<std::string> names;
    names.reserve(options_.size());
    for (const auto& entry : options_) names.push_back("--" + entry.first);
    const std::string name = extra.substr(0, extra.find('='));
    throw InputError("{} has no option {}; {}.", subject, inQuotes(name), adviceOn(name, names, subject));
  }

  bool help() const { return help_->count() > 0; }
  std::vector<std::string> given(const std::string& name) const {
    return options_.contains(name) ? options_.at(name)->results() : std::vector<std::string>();
  }

  std::vector<std::string> givenNames() const {
    std::vector<std::string> names;
    for (const auto& [name, option] : options_) {
      if (option->count() > 0) names.push_back(name);
    }
    return names;
  }

  /// Of several values for one option, the last counts. Returns whether any of the table was given.
  bool apply(const ParameterTable& table, Settings& settings) const {
    for (const Parameter& parameter : table) {
      for (const std::string& text : given(parameter.name)) parameter.assign(settings, text);
    }
    return std::ranges::any_of(table, [&](const Parameter& parameter) { return !given(parameter.name).empty(); });
  }

 private:
  CLI::App app_;
  CLI::Option* help_;
  std::map<std::string, CLI::Option*> options_;
};

/// Flags override the export settings that the scene keeps.
void applyExportOptions(const Options& options, const ParameterTable& table, Request& request) {
  const Settings start = request.scene.exporting.value_or(defaultsOf(table));
  Settings settings = start;
  options.apply(table, settings);
  request.exporting = settings.as<Exporting>();
  request.scene.exporting = keptExportSettings(request.exporting);
  request.exportingChanged =
      !request.scene.exporting && !agree(table, settings, start) && !agree(table, settings, defaultsOf(table));
}

/// Removes and returns the first argument, if `wanted` says so.
template <class Wanted>
std::string takeWord(std::vector<std::string>& arguments, Wanted wanted) {
  if (arguments.empty() || !wanted(arguments.front())) return {};
  std::string word = arguments.front();
  arguments.erase(arguments.begin());
  return word;
}

}  // namespace

Request parseRequest(std::vector<std::string> arguments) {
  if (!arguments.empty() && arguments.front() == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  }
  const std::string command = takeWord(arguments, isCommand);
  const bool hasScene = takesScene(command);
  const std::string subject =
      takeWord(arguments, [&](const std::string& word) { return hasScene && !word.starts_with('-'); });
  std::vector<Path> tiles{subject};
  const auto isTile = [&](const std::string& word) { return !word.starts_with('-') && Path(word).has_extension(); };
  while (isTile(subject) && extensionOf(subject) != ".toml" && !arguments.empty() && isTile(arguments.front()))
    tiles.emplace_back(takeWord(arguments, isTile));
  const bool asksHelp = std::ranges::count(arguments, "--help") + std::ranges::count(arguments, "-h") > 0;
  if (subject.empty() && hasScene && !command.empty() && !asksHelp) {
    throw InputError("{0} needs a {1} straight after it, as in `brownian {0} {2}`.", command,
                     command == "open" ? "file" : "model or a file", command == "open" ? "scene.toml" : "terrain");
  }
  Request request{command,
                  subject.empty()
                      ? Scene(allModels().front())
                      : (tiles.size() > 1 ? importingScene(tiles, kindNamedIn(arguments).value_or(Kind::HeightField))
                                          : subjectScene(command, subject, arguments)),
                  !subject.empty()};
  if (namesFile(command, subject)) request.opened = tiles;

  const Model& model = *request.scene.model;
  const ParameterTable program = programParameters(command);
  const ParameterTable exporting =
      command.empty() || command == "open" ? exportParameters(model.kind) : ParameterTable{};
  Options options;
  options.declare(program);
  options.declare(exporting);
  if (!exporting.empty() || isOneOf(command, "render measure check")) options.declareOutput();
  for (const Section& section : hasScene ? sectionsOf(model) : std::vector<Section>{})
    options.declare(section.parameters);
  options.parse(std::move(arguments), hasScene ? model.name : command);

  request.help = options.help();
  request.given = options.givenNames();
  Settings given = defaultsOf(program);
  options.apply(program, given);
  request.program = given.as<ProgramOptions>();
  if (!options.given("preset").empty()) {
    if (Path(subject).has_extension())
      throw InputError("--preset would replace {}; give one or the other.", inQuotes(subject));
    request.scene = presetScene(model, request.program.preset);
  }
  if (options.given("file").empty()) request.notes = fallBackOnPixels(request.scene, subject);
  request.sceneGiven = request.subjectNamed || !options.given("preset").empty();
  for (const Section& section : sectionsOf(model))
    request.sceneGiven = options.apply(section.parameters, request.scene.settings) || request.sceneGiven;
  if (!exporting.empty()) applyExportOptions(options, exporting, request);
  for (const std::string& output : options.given("output")) request.outputs.emplace_back(output);
  return request;
}

}  // namespace brownian::cli
