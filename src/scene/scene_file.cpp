#include "scene/scene_file.hpp"

#include <toml++/toml.h>

#include <sstream>

#include "core/error.hpp"
#include "core/text/spelling.hpp"
#include "io/decode.hpp"
#include "io/formats/png.hpp"
#include "io/formats/sniff.hpp"

namespace brownian {
namespace {

constexpr std::size_t kLargestScene = 6 << 20;  ///< libpng reads text chunks of up to 8 MB

std::string tomlString(const std::string& text) {
  std::ostringstream out;
  out << toml::toml_formatter(toml::value(text), toml::format_flags::allow_unicode_strings);
  return out.str();
}

std::string tomlNumber(double number) {
  const std::string text = fmt::format("{}", number);
  return std::abs(number) < 9e15 || text.find_first_of(".e") != std::string::npos ? text : text + ".0";
}

void addLine(std::string& lines, const std::string& line) {
  if (!lines.empty()) lines += '\n';
  lines += line;
}

std::string tomlPath(std::string_view name, const Path& folder) {
  std::error_code error;
  const Path relative = std::filesystem::proximate(name, folder.empty() ? "." : folder, error);
  return tomlString(error ? std::string(name) : relative.generic_string());
}

std::string tomlValue(const Parameter& parameter, const Value& value, const Path& folder) {
  return std::visit(
      Overloaded{
          [](std::monostate) { return tomlString("auto"); },
          [](bool flag) { return fmt::format("{}", flag); },
          // TOML's integers are signed.
          [](std::uint64_t seed) { return seed >> 63 == 0 ? std::to_string(seed) : tomlString(std::to_string(seed)); },
          [](double number) { return tomlNumber(number); },
          [](const Numbers& numbers) {
            std::string list;
            for (const double number : numbers) list += ", " + tomlNumber(number);
            return fmt::format("[{}]", list.substr(2));
          },
          [&](const std::string& text) {
            if (parameter.type != Type::File || text.empty()) return tomlString(text);
            if (!parameter.several) return tomlPath(text, folder);
            std::string list;
            for (const std::string_view name : split(text, "\n"))
              list += fmt::format("  {},\n", tomlPath(name, folder));
            return fmt::format("[\n{}]", list);
          },
      },
      value);
}

/// The value as it would be typed after its flag; empty for what no flag takes.
std::optional<std::string> typedText(const toml::node& node, char separator) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
  if (const auto* real = node.as_floating_point()) return fmt::format("{}", real->get());
  if (const auto* flag = node.as_boolean()) return fmt::format("{}", flag->get());
  if (!node.is_array() || node.as_array()->empty()) return std::nullopt;
  std::string list;
  for (const toml::node& item : *node.as_array()) {
    const std::optional<std::string> text = item.is_array() ? std::nullopt : typedText(item, separator);
    if (!text) return std::nullopt;
    list += separator + *text;
  }
  return list.substr(1);
}

class SceneParser {
 public:
  SceneParser(const std::string& text, Path source) : source_(std::move(source)) {
    refuseLongKeys(text);
    try {
      root_ = toml::parse(text);
    } catch (const toml::parse_error& error) {
      fail(error.source().begin.line,
           fmt::format("this is not valid TOML in UTF-8 or UTF-16 ({}); correct it.", inQuotes(error.description())));
    }
    collect(root_, true);
  }

  Scene scene() {
    checkFormat();
    const Entry model = take("model", "model = \"terrain\"");
    Scene scene = onLine(model, [&] { return Scene(findModel(typedText(*model.value, ',').value_or(""))); });
    for (const auto& [name, section] : tables_) {
      std::vector<std::string> known{"parameters", "steps", "look", "light", "camera"};
      if (std::ranges::count(known, name) > 0) continue;
      const std::optional<std::string> meant = nearestWord(name, known);
      fail(section.line,
           fmt::format("there is no table {}; {}.", inQuotes(name),
                       meant ? fmt::format("the nearest is [{}]", *meant) : "use " + listOfChoices(known)));
    }
    for (const auto& entry : entries_) onLine(entry.second, [&] { assign(scene, entry.first, *entry.second.value); });
    return scene;
  }

 private:
  struct Entry {
    const toml::node* value;
    std::size_t line;
  };

  [[noreturn]] void fail(std::size_t line, std::string_view what) const {
    throw InputError("{}, line {}: {}", inQuotes(source_.string()), line, what);
  }

  template <class Action>
  std::invoke_result_t<Action> onLine(const Entry& entry, Action action) const {
    try {
      return action();
    } catch (const InputError& error) {
      fail(entry.line, error.what());
    }
  }

  /// toml++ limits nested values but not dotted keys, whose tables it would follow down the stack.
  void refuseLongKeys(std::string_view text) const {
    for (std::size_t line = 1; !text.empty(); ++line) {
      const std::string_view whole = text.substr(0, text.find('\n'));
      const std::string_view keys = whole.substr(0, whole.find_last_of("=]") + 1);
      if (std::ranges::count(keys, '.') > 250) fail(line, "it nests too deeply; a scene has one level of tables.");
      text.remove_prefix(std::min(whole.size() + 1, text.size()));
    }
  }

  void collect(const toml::table& table, bool top) {
    for (const auto& [key, value] : table) {
      std::string name = inOurSpelling(lowerCase(trimmed(key.str())));
      std::ranges::replace(name, '_', '-');
      const Entry entry{&value, key.source().begin.line};
      if (top && value.is_table()) {
        tables_.emplace(name, entry);
        collect(*value.as_table(), false);
      } else if (!entries_.emplace(name, entry).second) {
        fail(std::max(entry.line, entries_.at(name).line),
             fmt::format("{} is given twice; remove one.", inQuotes(name)));
      }
    }
  }

  Entry take(const std::string& name, std::string_view example) {
    if (auto node = entries_.extract(name)) return node.mapped();
    for (const auto& [other, entry] : entries_) {
      if (nearestWord(other, {name}))
        fail(entry.line, fmt::format("there is no key {}; the nearest is '{}'.", inQuotes(other), name));
    }
    throw InputError("{} is not a scene: it has no '{}'; add a line such as {}.", inQuotes(source_.string()), name,
                     example);
  }

  void checkFormat() {
    const Entry entry = take("format", "format = 1");
    const std::string text = typedText(*entry.value, ',').value_or("?");
    const std::optional<double> format = parseNumber(text);
    if (format > kSceneFormat)
      fail(entry.line, fmt::format("format {} is newer than this Brownian, which reads format {}; update Brownian.",
                                   text, kSceneFormat));
    if (format != kSceneFormat)
      fail(entry.line, fmt::format("there is no format {}; use format = {}.", inQuotes(text), kSceneFormat));
  }

  void assign(Scene& scene, const std::string& name, const toml::node& value) const {
    const Parameter* parameter = scene.find(name);
    if (parameter == nullptr) return scene.set(name, "");  // which names the nearest
    std::optional<std::string> text =
        typedText(value, parameter->several ? '\n' : (parameter->type == Type::Size ? 'x' : ','));
    // As text, [10, 100] would pass for 10,100.
    const bool tooMany = parameter->isOneNumber() && value.is_array() && value.as_array()->size() > 1;
    if (!text || tooMany) throw InputError("'{}' must be {}.", name, describeValues(*parameter));
    const Path folder = source_.parent_path();
    if (parameter->several) {
      std::string names;
      for (const std::string_view each : split(*text, "\n")) addLine(names, (folder / each).string());
      text = names;
    } else if (parameter->type == Type::File && !text->empty()) {
      text = (folder / *text).string();
    }
    parameter->assign(scene.settings, *text, folder);
  }

  Path source_;
  toml::table root_;
  std::map<std::string, Entry> entries_;
  std::map<std::string, Entry> tables_;
};

/// A file that the scene imports and that is not there.
std::optional<Path> lostSourceOf(const Scene& scene) {
  if (!scene.model->file) return std::nullopt;
  const std::string names = scene.model->file.in(scene.settings) + '\n' + scene.model->moreFiles.in(scene.settings);
  for (const std::string_view name : split(names, "\n")) {
    if (std::error_code ignored; !std::filesystem::exists(name, ignored)) return name;
  }
  return std::nullopt;
}

}  // namespace

std::string formatScene(const Scene& scene, const Path& folder) {
  std::string text = fmt::format("format = {}\nmodel = \"{}\"\n", kSceneFormat, scene.model->name);
  Settings settings = scene.settings;
  if (scene.model->pin != nullptr) scene.model->pin(settings);
  for (const Section& section : sectionsOf(*scene.model)) {
    text += fmt::format("\n[{}]\n", section.name);
    for (const Parameter& parameter : section.parameters) {
      text += fmt::format("{} = {}\n", parameter.name, tomlValue(parameter, parameter.valueIn(settings), folder));
    }
  }
  return text;
}

Scene parseScene(std::string_view bytes, const Path& source) { return SceneParser(decodeText(bytes), source).scene(); }

void saveScene(const Scene& scene, const Path& path) { writeTextFile(path, formatScene(scene, path.parent_path())); }

Scene openScene(const Path& path, bool asHeightmap) {
  InputFile file(path);
  if (extensionOf(path) == ".toml") {
    if (file.size() > kLargestScene)
      file.refuse(fmt::format("a scene is at most {} MB; check that this is one", kLargestScene >> 20));
    return parseScene(file.text(file.size()), path);
  }
  if (extensionOf(path) == ".png" && !asHeightmap && sniffFormat(path) == ".png") {
    if (const PngTexts texts = readPngTexts(path); texts.contains(kSceneKeyword))
      return parseScene(texts.at(kSceneKeyword), path);
  }
  return importingScene({path});
}

Scene importingScene(const std::vector<Path>& files) {
  Scene scene(modelForFiles());
  scene.model->file.in(scene.settings) = files.at(0).string();
  std::string& more = scene.model->moreFiles.in(scene.settings);
  for (const Path& file : std::span(files).subspan(1)) {
    if (file.string().find('\n') != std::string::npos)
      throw InputError("A tile's name cannot have a line break, as {} has; rename it.", inQuotes(file.string()));
    addLine(more, file.string());
  }
  return scene;
}

Notes fallBackOnPixels(Scene& scene, const Path& opened) {
  const std::optional<Path> lost = lostSourceOf(scene);
  if (!lost || extensionOf(opened) != ".png" || scene.model->file.in(scene.settings) == opened.string()) return {};
  Scene pixels = importingScene({opened});
  pixels.look() = scene.look();
  pixels.light() = scene.light();
  pixels.viewpoint() = scene.viewpoint();
  scene = std::move(pixels);
  return {fmt::format("{} was made from {}, which is not there, so its own pixels were opened.",
                      inQuotes(opened.string()), inQuotes(lost->string()))};
}

}  // namespace brownian
