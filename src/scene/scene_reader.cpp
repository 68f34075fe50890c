#include <fmt/ranges.h>
#include <toml++/toml.h>

#include "core/error.hpp"
#include "core/text/spelling.hpp"
#include "io/decode.hpp"
#include "scene/export/export_parameters.hpp"
#include "scene/scene_text.hpp"

namespace brownian {
namespace {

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

/// The same for points, which are an array of arrays. One point may also stand alone.
std::optional<std::string> typedPoints(const toml::node& node) {
  if (!node.is_array() || !node.as_array()->is_homogeneous(toml::node_type::array)) return typedText(node, ',');
  std::string list;
  for (const toml::node& point : *node.as_array()) {
    const std::optional<std::string> text = typedText(point, ',');
    if (!text) return std::nullopt;
    list += *text + ';';
  }
  return list;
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
    collect(root_, entries_, true);
  }

  Scene scene() {
    format_ = takeFormat();
    const Entry model = take("model", "model = \"terrain\"");
    Scene scene = onLine(model, [&] { return Scene(findModel(typedText(*model.value, ',').value_or(""))); });
    scene.format = format_;
    for (const auto& [name, section] : tables_) {
      if (const Parameter* list = listNamed(scene, name))
        fail(section.line, fmt::format("write [[{}]], in double brackets, before each one.", list->list->table));
      std::vector<std::string> known{"parameters", "steps", "look", "light", "camera", "export"};
      if (std::ranges::count(known, name) > 0) continue;
      const std::optional<std::string> meant = nearestWord(name, known);
      fail(section.line,
           fmt::format("there is no table {}; {}.", inQuotes(name),
                       meant ? fmt::format("the nearest is [{}]", *meant) : "use " + listOfChoices(known)));
    }
    // Lists come last, since a layer's stream depends on the steps that are switched on.
    for (const auto& entry : entries_) {
      if (!isList(*entry.second.value)) onLine(entry.second, [&] { assign(scene, entry.first, *entry.second.value); });
    }
    for (const auto& [name, entry] : entries_) {
      if (isList(*entry.value)) readList(scene, name, entry);
    }
    if (tables_.contains("export")) readExport(scene, tables_.at("export"));
    return scene;
  }

 private:
  struct Entry {
    const toml::node* value;
    std::size_t line;
  };
  using Entries = std::map<std::string, Entry>;

  static bool isList(const toml::node& value) {
    return value.is_array_of_tables() || (value.is_array() && value.as_array()->empty());
  }

  /// By the name of its tables or of its flag. Null if the scene has none such.
  static const Parameter* listNamed(const Scene& scene, const std::string& name) {
    for (const Section& section : sectionsOf(*scene.model)) {
      for (const Parameter& parameter : section.parameters) {
        if (parameter.list && (parameter.list->table == name || parameter.name == name)) return &parameter;
      }
    }
    return nullptr;
  }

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
      // A comma ends a key unless it is in quotes, so the points of a feature may have any number of decimal points.
      for (const std::string_view key : split(keys, keys.find_first_of("\"'") == keys.npos ? "," : "")) {
        if (std::ranges::count(key, '.') > 250) fail(line, "it nests too deeply; a scene has one level of tables.");
      }
      text.remove_prefix(std::min(whole.size() + 1, text.size()));
    }
  }

  /// At the top, the keys of every table but [export] count as the scene's own, whichever table they are in.
  void collect(const toml::table& table, Entries& entries, bool top) {
    for (const auto& [key, value] : table) {
      const std::string name = optionNameOf(key.str());
      const Entry entry{&value, key.source().begin.line};
      const bool isSection = top && value.is_table();
      Entries& kind = isSection ? tables_ : entries;
      if (!kind.emplace(name, entry).second && (!isSection || name == "export")) {
        fail(std::max(entry.line, kind.at(name).line), fmt::format("{} is given twice; remove one.", inQuotes(name)));
      }
      if (isSection && name != "export") collect(*value.as_table(), entries, false);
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

  int takeFormat() {
    const Entry entry = take("format", fmt::format("format = {}", kSceneFormat));
    const std::string text = typedText(*entry.value, ',').value_or("?");
    const double format = parseNumber(text).value_or(0);
    if (format > kSceneFormat)
      fail(entry.line, fmt::format("format {} is newer than this Brownian, which reads format {}; update Brownian.",
                                   text, kSceneFormat));
    if (format < 1 || format != std::floor(format))
      fail(entry.line, fmt::format("there is no format {}; use format = {}.", inQuotes(text), kSceneFormat));
    return static_cast<int>(format);
  }

  void needFormat2(const Entry& entry, std::string_view what) const {
    if (format_ < 2) fail(entry.line, fmt::format("format 1 has no {}; use format = 2.", what));
  }

  /// Gives the item the values of a table. `blank` makes it from the table's keys.
  template <class Blank>
  ListItem readItem(const Entry& table, Blank blank) {
    Entries entries;
    collect(*table.value->as_table(), entries, false);
    std::vector<std::string> keys;
    for (const auto& entry : entries) keys.push_back(entry.first);
    ListItem item = onLine(table, [&] { return blank(keys); });
    for (const auto& entry : entries)
      onLine(entry.second, [&] { assign(item.parameterNamed(entry.first), item.values, *entry.second.value); });
    return item;
  }

  void readList(Scene& scene, const std::string& name, const Entry& entry) {
    const Parameter* parameter = listNamed(scene, name);
    if (parameter == nullptr)
      return onLine(entry, [&] { assign(scene, name, *entry.value); });  // which says what is wrong
    const ListForm& list = *parameter->list;
    needFormat2(entry, fmt::format("[[{}]]", list.table));
    for (const toml::node& node : *entry.value->as_array()) {
      const Entry table{&node, node.source().begin.line};
      const ListItem item = readItem(table, list.itemWith);
      onLine(table, [&] { list.append(scene.settings, item); });
    }
  }

  void readExport(Scene& scene, const Entry& table) {
    needFormat2(table, "[export]");
    const ParameterTable keys = keptExportParameters(scene.model->kind);
    if (keys.empty()) fail(table.line, fmt::format("{} has no export settings; remove [export].", scene.model->name));
    scene.exporting = readItem(table, [&](const std::vector<std::string>&) {
                        return ListItem{&keys, defaultsOf(keys)};
                      }).values;
    scene.exporting->as<Exporting>().keptInScene = true;
  }

  void assign(Scene& scene, const std::string& name, const toml::node& value) const {
    if (const Parameter* list = listNamed(scene, name); list != nullptr && list->list->repeats)
      throw InputError("'{}' must be tables; write [[{}]] before each one.", name, list->list->table);
    const Parameter* parameter = scene.find(name);
    if (parameter == nullptr) return scene.set(name, "");  // which names the nearest
    assign(*parameter, scene.settings, value);
  }

  void assign(const Parameter& parameter, Settings& settings, const toml::node& value) const {
    std::optional<std::string> text =
        parameter.type == Type::Points
            ? typedPoints(value)
            : typedText(value, parameter.several ? '\n' : (parameter.type == Type::Size ? 'x' : ','));
    // As text, [10, 100] would pass for 10,100.
    const bool tooMany = parameter.isOneNumber() && value.is_array() && value.as_array()->size() > 1;
    if (!text || tooMany) throw InputError("'{}' must be {}.", parameter.name, describeValues(parameter));
    const Path folder = source_.parent_path();
    if (parameter.several) {
      std::vector<std::string> names;
      for (const std::string_view each : split(*text, "\n")) names.push_back((folder / each).string());
      text = fmt::format("{}", fmt::join(names, "\n"));
    } else if (parameter.namesFile(*text)) {
      text = (folder / *text).string();
    }
    parameter.assign(settings, *text, folder);
  }

  Path source_;
  toml::table root_;
  int format_ = 1;
  Entries entries_;
  Entries tables_;
};

}  // namespace

Scene parseScene(std::string_view bytes, const Path& source) { return SceneParser(decodeText(bytes), source).scene(); }

}  // namespace brownian
