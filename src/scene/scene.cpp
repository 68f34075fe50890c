#include "scene/scene.hpp"

#include <array>

#include "core/error.hpp"
#include "core/system/platform.hpp"
#include "core/text/spelling.hpp"
#include "models/features/feature_run.hpp"
#include "models/features/feature_text.hpp"
#include "models/pipeline/layer_text.hpp"
#include "scene/export/export_parameters.hpp"
#include "scene/look.hpp"

namespace brownian {
namespace {

std::vector<Section> buildSections(const Model& model) {
  const bool isField = model.kind == Kind::HeightField;
  std::vector<Section> sections{
      {"parameters", true, model.parameters},
      {"steps", true, isField ? stepParameters() : ParameterTable{}},
      {"layers", true, isField ? ParameterTable{layerParameter()} : ParameterTable{}},
      {"features", true, isField ? ParameterTable{featureParameter(model.sketching.has_value())} : ParameterTable{}},
      {"look", false, lookParameters(model)},
      {"light", false, lightParameters(model.kind)},
      {"camera", false, cameraParameters(model)}};
  std::erase_if(sections, [](const Section& section) { return section.parameters.empty(); });
  return sections;
}

/// Whether both have the same model and the same values, but for the parameters that `ignores` picks.
template <class Ignores>
bool agreeBut(const Scene& a, const Scene& b, Ignores ignores) {
  if (a.model != b.model) return false;
  for (const Section& section : sectionsOf(*a.model)) {
    for (const Parameter& parameter : section.parameters) {
      if (!parameter.member.sameIn(a.settings, b.settings) && !ignores(section, parameter.member)) return false;
    }
  }
  return true;
}

/// Those for the values that differ from the defaults, each after a space.
std::string flagsOf(const ParameterTable& table, const Settings& settings, const Settings& defaults) {
  std::string flags;
  for (const Parameter& parameter : table) {
    if (parameter.member.sameIn(settings, defaults)) continue;
    for (const std::string& value : parameter.flagValuesIn(settings))
      flags += fmt::format(" --{}={}", parameter.name, platform::shellWord(value));
  }
  return flags;
}

template <class Matches>
const Parameter* findIn(const Model& model, Matches matches) {
  for (const Section& section : sectionsOf(model)) {
    const auto parameter = std::ranges::find_if(section.parameters, matches);
    if (parameter != section.parameters.end()) return &*parameter;
  }
  return nullptr;
}

}  // namespace

const std::vector<Section>& sectionsOf(const Model& model) {
  static const std::vector<std::vector<Section>> all = [] {
    std::vector<std::vector<Section>> built;
    for (const Model& each : allModels()) built.push_back(buildSections(each));
    return built;
  }();
  INVARIANT(&model >= allModels().data() && &model <= &allModels().back());
  return all[&model - allModels().data()];
}

bool isCameraPlace(const Member& member) { return member == &Viewpoint::flat || member == &Viewpoint::space; }

Scene::Scene(const Model& of) : model(&of) {
  settings.add<Light>();  // flat kinds have no table for it
  for (const Section& section : sectionsOf(of)) addDefaults(settings, section.parameters);
}

const Parameter& Scene::parameterOf(const Member& member) const {
  const Parameter* parameter = findIn(*model, [&](const Parameter& each) { return each.member == member; });
  INVARIANT(parameter != nullptr);
  return *parameter;
}

const Parameter* Scene::find(std::string_view name) const {
  return findIn(*model, [&](const Parameter& each) { return each.name == name; });
}

void Scene::set(const std::string& name, std::string_view text) {
  if (const Parameter* parameter = find(name)) return parameter->assign(settings, text);
  std::vector<std::string> names;
  for (const Section& section : sectionsOf(*model)) {
    for (const Parameter& parameter : section.parameters) names.push_back(parameter.name);
  }
  const std::optional<std::string> meant = nearestWord(name, names);
  throw InputError(
      "{} has no {}; {}.", model->name, inQuotes(name),
      meant ? fmt::format("the nearest is '{}'", *meant) : fmt::format("see `brownian {} --help`", model->name));
}

std::string Scene::commandLine() const {
  const Scene defaults(*model);
  std::string line = "brownian " + model->name;
  for (const Section& section : sectionsOf(*model)) line += flagsOf(section.parameters, settings, defaults.settings);
  if (!exporting) return line;
  const ParameterTable table = exportParameters(model->kind);
  return line + flagsOf(table, *exporting, defaultsOf(table));
}

bool Scene::hasEndlessField() const {
  return model->isEndless != nullptr && model->isEndless(settings) && isModelAlone();
}

Scene Scene::draft() const {
  INVARIANT(model->sketching.has_value());
  Scene coarse = *this;
  editableLayers(coarse.settings).clear();
  model->sketching->makeDraft(coarse.settings);
  return coarse;
}

bool Scene::isModelAlone() const { return activeSteps(settings).empty() && !editsResult(*model, settings); }

bool Scene::isEndless() const {
  return look().isLandscape() && look().extent == FieldExtent::Endless && hasEndlessField();
}

bool Scene::isGlobe() const {
  return model->spherical && look().isLandscape() && look().extent == FieldExtent::Endless && isModelAlone();
}

bool Scene::sameResult(const Scene& other) const {
  return agreeBut(*this, other, [](const Section& section, const Member&) { return !section.changesResult; });
}

bool Scene::sameField(const Scene& other) const {
  return agreeBut(*this, other, [&](const Section& section, const Member& member) {
    return !section.changesResult || member == model->region.size || member == model->region.origin;
  });
}

bool Scene::sameButForCameras(const Scene& other) const {
  return agreeBut(*this, other, [](const Section&, const Member& member) { return isCameraPlace(member); });
}

bool Scene::operator==(const Scene& other) const {
  const auto exportOf = [](const Scene& scene) {
    return scene.exporting ? std::optional(scene.exporting->as<Exporting>()) : std::nullopt;
  };
  return exportOf(*this) == exportOf(other) &&
         agreeBut(*this, other, [](const Section&, const Member&) { return false; });
}

}  // namespace brownian
