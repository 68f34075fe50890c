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

/// Carving comes last, since any later step would drop its water.
constexpr const char* kUsualOrder = "ridges,refine,erode,carve";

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

template <class Entry>
std::vector<std::string> namesOf(const std::vector<Entry>& entries) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const Entry& entry : entries) names.push_back(entry.name);
  return names;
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

const Model& modelForFiles() {
  const auto model = std::ranges::find_if(allModels(), [](const Model& each) { return static_cast<bool>(each.file); });
  INVARIANT(model != allModels().end());
  return *model;
}

const Model& findModel(std::string_view name) {
  const auto model = std::ranges::find(allModels(), lowerCase(name), &Model::name);
  if (model != allModels().end()) return *model;
  throw InputError("There is no model {}; use {}.", inQuotes(name), listOfChoices(namesOf(allModels())));
}

std::vector<const Step*> orderedSteps(std::string_view order) {
  std::vector<const Step*> steps;
  for (const std::string_view word : split(order, ",")) {
    const auto step = std::ranges::find(allSteps(), lowerCase(word), &Step::name);
    if (step == allSteps().end() || std::ranges::count(steps, &*step) > 0) {
      throw InputError("--step-order cannot be {}; name {} once each.", inQuotes(order),
                       listOfChoices(namesOf(allSteps())));
    }
    steps.push_back(&*step);
  }
  for (const std::string_view name : split(kUsualOrder, ",")) {
    const Step* step = &*std::ranges::find(allSteps(), name, &Step::name);
    if (std::ranges::count(steps, step) == 0) steps.push_back(step);
  }
  INVARIANT(steps.size() == allSteps().size());
  return steps;
}

bool Step::isOn(const Settings& settings) const {
  const Parameter& main = parameters.front();
  return main.valueIn(settings) != parseValue(main, main.initial);
}

void Step::turn(Settings& settings, bool on) const {
  parameters.front().assign(settings, on ? suggested : parameters.front().initial);
}

std::vector<const Step*> activeSteps(const Settings& settings) {
  const auto* order = settings.find<StepOrder>();
  if (order == nullptr) return {};
  std::vector<const Step*> steps = orderedSteps(order->names);
  std::erase_if(steps, [&](const Step* step) { return !step->isOn(settings); });
  return steps;
}

Parameter seedParameter() {
  return {.name = "seed",
          .member = &Seed::seed,
          .type = Type::Seed,
          .initial = "1",
          .help = "Picks one of the random outcomes"};
}

Parameter stepOrderParameter() {
  return {.name = "step-order",
          .member = &StepOrder::names,
          .type = Type::Text,
          .initial = kUsualOrder,
          .help = "The order in which the steps that are switched on run",
          .hidden = true,
          .check = [](std::string_view order) { orderedSteps(order); }};
}

}  // namespace brownian
