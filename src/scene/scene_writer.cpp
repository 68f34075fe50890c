#include <toml++/toml.h>

#include <sstream>

#include "scene/export/export_parameters.hpp"
#include "scene/scene_text.hpp"

namespace brownian {
namespace {

std::string tomlString(const std::string& text) {
  std::ostringstream out;
  out << toml::toml_formatter(toml::value(text), toml::format_flags::allow_unicode_strings);
  return out.str();
}

std::string tomlNumber(double number) {
  const std::string text = fmt::format("{}", number);
  return std::abs(number) < 9e15 || text.find_first_of(".e") != std::string::npos ? text : text + ".0";
}

std::string tomlPoints(const Numbers& numbers) {
  constexpr std::size_t kNumbersPerLine = 12;
  std::string list;
  for (std::size_t i = 0; i < numbers.size(); i += 2) {
    if (i > 0) list += i % kNumbersPerLine == 0 ? ",\n          " : ", ";
    list += fmt::format("[{}, {}]", tomlNumber(numbers[i]), tomlNumber(numbers[i + 1]));
  }
  return fmt::format("[{}]", list);
}

std::string tomlPath(const Parameter& parameter, std::string_view name, const Path& folder) {
  std::error_code error;
  const Path relative = std::filesystem::proximate(name, folder.empty() ? "." : folder, error);
  const std::string text = error ? std::string(name) : relative.generic_string();
  return tomlString(parameter.namesFile(text) ? text : "./" + text);
}

std::string tomlValue(const Parameter& parameter, const Value& value, const Path& folder) {
  return std::visit(
      Overloaded{
          [](std::monostate) { return tomlString("auto"); },
          [](bool flag) { return fmt::format("{}", flag); },
          // TOML's integers are signed.
          [](std::uint64_t seed) { return seed >> 63 == 0 ? std::to_string(seed) : tomlString(std::to_string(seed)); },
          [](double number) { return tomlNumber(number); },
          [&](const Numbers& numbers) {
            if (parameter.type == Type::Points) return tomlPoints(numbers);
            std::string list;
            for (const double number : numbers) list += ", " + tomlNumber(number);
            return fmt::format("[{}]", list.substr(2));
          },
          [&](const std::string& text) {
            if (!parameter.namesFile(text)) return tomlString(text);
            if (!parameter.several) return tomlPath(parameter, text, folder);
            std::string list;
            for (const std::string_view name : split(text, "\n"))
              list += fmt::format("  {},\n", tomlPath(parameter, name, folder));
            return fmt::format("[\n{}]", list);
          },
      },
      value);
}

std::string tomlLine(const Parameter& parameter, const Settings& settings, const Path& folder) {
  return fmt::format("{} = {}\n", parameter.name, tomlValue(parameter, parameter.valueIn(settings), folder));
}

std::string tomlTables(const ListForm& list, const Settings& settings, const Path& folder) {
  std::string text;
  for (const ListItem& item : list.items(settings)) {
    text += fmt::format("\n[[{}]]\n", list.table);
    for (const Parameter& parameter : *item.table) text += tomlLine(parameter, item.values, folder);
  }
  return text;
}

/// Format 1 has no export settings and no climates, and holds a list only as the text of one flag.
int formatFor(const Scene& scene) {
  for (const Section& section : sectionsOf(*scene.model)) {
    for (const Parameter& parameter : section.parameters) {
      if (parameter.list && parameter.list->repeats && !parameter.flagValuesIn(scene.settings).empty()) return 2;
      if (parameter.sceneFormat > 1 && parameter.textIn(scene.settings) != parameter.initial) return 2;
    }
  }
  return scene.exporting || scene.look().hasClimate() ? 2 : max(scene.format, scene.model->sceneFormat);
}

}  // namespace

std::string formatScene(const Scene& scene, const Path& folder) {
  const int format = formatFor(scene);
  std::string text = fmt::format("format = {}\nmodel = \"{}\"\n", format, scene.model->name);
  Settings settings = scene.settings;
  if (scene.model->pin != nullptr) scene.model->pin(settings);
  for (const Section& section : sectionsOf(*scene.model)) {
    std::string lines;
    std::string lists;
    for (const Parameter& parameter : section.parameters) {
      if (parameter.sceneFormat > format) continue;
      if (parameter.list && (format > 1 || parameter.list->repeats)) {
        lists += tomlTables(*parameter.list, settings, folder);
      } else {
        lines += tomlLine(parameter, settings, folder);
      }
    }
    if (!lines.empty()) text += fmt::format("\n[{}]\n{}", section.name, lines);
    text += lists;
  }
  if (!scene.exporting) return text;
  text += "\n[export]\n";
  for (const Parameter& parameter : keptExportParameters(scene.model->kind))
    text += tomlLine(parameter, *scene.exporting, folder);
  return text;
}

}  // namespace brownian
