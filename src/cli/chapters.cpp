#include "cli/chapters.hpp"

#include <fmt/ranges.h>

#include "io/export/export.hpp"
#include "scene/export/export_parameters.hpp"
#include "scene/presets.hpp"

namespace brownian::cli {

std::vector<std::string> presetNames(const Model& model) {
  std::vector<std::string> names;
  for (const Preset& preset : presetsOf(model)) names.push_back(preset.name);
  return names;
}

Chapter chapterOn(const Model& model) {
  const std::vector<std::string> presets = presetNames(model);
  return {model.name,
          model.summary + "." + (presets.empty() ? "" : fmt::format(" Presets: {}.", fmt::join(presets, ", "))),
          model.parameters};
}

Chapter chapterOnKindOf(const Model& model) {
  constexpr std::array kNames{"curves", "height fields", "lattices", "particle sets", "walkers", "snow crystals"};
  Chapter chapter{fmt::format("All {}", kNames[static_cast<int>(model.kind)]),
                  fmt::format("Formats: {}.", fmt::join(exportExtensions(model.kind), " ")),
                  {}};
  for (const Section& section : std::span(sectionsOf(model)).subspan(1))
    chapter.parameters.insert(chapter.parameters.end(), section.parameters.begin(), section.parameters.end());
  for (Parameter& parameter : exportParameters(model.kind)) chapter.parameters.push_back(std::move(parameter));
  return chapter;
}

std::string valuesOf(const Parameter& p) {
  return describeValues(p) + (p.unit.empty() ? "" : fmt::format(" ({})", p.unit));
}
std::string detailOf(const Parameter& p) {
  return p.initial.empty() ? valuesOf(p) : fmt::format("{}; default {}", valuesOf(p), p.initial);
}

}  // namespace brownian::cli
