#include "models/model.hpp"

#include <hwy/targets.h>

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace brownian {

#define MODEL(name) \
  namespace name {  \
  Model describe(); \
  }
#define STEP(name) \
  namespace name { \
  Step describe(); \
  }
#include "models/list.inc"
#undef MODEL
#undef STEP

namespace {

Parameter levelsParameter() {
  return {.name = "levels",
          .member = &Subdivision::levels,
          .type = Type::Integer,
          .initial = "auto",
          .range = {0, 32},
          .help = "Displace only this many levels of the subdivision, and merely interpolate the rest",
          .hidden = true};
}

/// Checks what a model declares, and adds the parameters that its offers need.
Model completed(Model model) {
  INVARIANT((model.start == nullptr) != (model.source == nullptr));
  INVARIANT(model.source == nullptr || model.region.size);
  INVARIANT((model.endless == nullptr) == (model.isEndless == nullptr));
  INVARIANT(model.endless == nullptr || (model.source != nullptr && model.region.origin));
  INVARIANT(std::ranges::count(model.parameters, Type::Seed, &Parameter::type) == 1);
  if (model.levelCount != nullptr) model.parameters.push_back(levelsParameter());
  if (!model.steerable.empty()) model.parameters.push_back(changesParameter(model.parameters, model.steerable));
  if (model.brush) model.parameters.push_back(model.brush->parameter());
  return model;
}

struct Registry {
  std::vector<Model> models;
  std::vector<Step> steps;

  Registry() {
#define MODEL(name) models.push_back(completed(name::describe()));
#define STEP(name) steps.push_back(name::describe());
#include "models/list.inc"
#undef MODEL
#undef STEP
  }
};

const Registry& registry() {
  static const Registry instance;
  return instance;
}

}  // namespace

std::string vectorName() { return hwy::TargetName(hwy::SupportedAndGeneratedTargets().front()); }

const std::vector<Model>& allModels() { return registry().models; }
const std::vector<Step>& allSteps() { return registry().steps; }

std::vector<const Model*> listedModels() {
  std::vector<const Model*> listed;
  for (const Model& model : allModels()) {
    if (!model.file) listed.push_back(&model);
  }
  return listed;
}

const Model& modelForFiles(Kind kind) {
  const auto model =
      std::ranges::find_if(allModels(), [&](const Model& each) { return each.file && each.kind == kind; });
  INVARIANT(model != allModels().end());
  return *model;
}

const Model& findModel(std::string_view name) {
  const auto model = std::ranges::find(allModels(), lowerCase(name), &Model::name);
  if (model != allModels().end()) return *model;
  std::vector<std::string> names;
  for (const Model& each : allModels()) names.push_back(each.name);
  throw InputError("There is no model {}; use {}.", inQuotes(name), listOfChoices(names));
}

bool Step::isOn(const Settings& settings) const {
  const Parameter& main = parameters.front();
  return main.valueIn(settings) != parseValue(main, main.initial);
}

Parameter seedParameter() {
  return {.name = "seed",
          .member = &Seed::seed,
          .type = Type::Seed,
          .initial = "1",
          .help = "Picks one of the random outcomes"};
}

}  // namespace brownian
