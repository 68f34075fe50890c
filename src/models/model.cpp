#include "models/model.hpp"

#include <hwy/targets.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/field_run.hpp"
#include "models/pipeline.hpp"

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

struct Registry {
  std::vector<Model> models;
  std::vector<Step> steps;

  Registry() {
#define MODEL(name) models.push_back(name::describe());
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
  for (const Step& step : allSteps()) {
    if (std::ranges::count(steps, &step) == 0) steps.push_back(&step);
  }
  return steps;
}

std::vector<const Step*> activeSteps(const Settings& settings) {
  if (!settings.has("step-order")) return {};
  std::vector<const Step*> steps = orderedSteps(settings.text("step-order"));
  std::erase_if(steps, [&](const Step* step) {
    const Parameter& main = step->parameters.front();
    return settings[main.name] == parseValue(main, main.initial);
  });
  return steps;
}

Parameter seedParameter() {
  return {.name = "seed", .type = Type::Seed, .initial = "1", .help = "Picks one of the random outcomes"};
}

Parameter levelsParameter() {
  return {.name = "levels",
          .type = Type::Integer,
          .initial = "auto",
          .range = {0, 32},
          .help = "Displace only this many levels of the subdivision, and merely interpolate the rest",
          .hidden = true};
}

Parameter stepOrderParameter() {
  return {.name = "step-order",
          .type = Type::Text,
          .initial = "ridges,refine,erode",
          .help = "The order in which the steps that are switched on run",
          .hidden = true,
          .check = [](std::string_view order) { orderedSteps(order); }};
}

std::unique_ptr<Run> startOnHost(const Model& model, const Settings& settings, Backend backend, const Tuning& tuning) {
  return withSteps(model.start != nullptr ? model.start(settings, backend, tuning)
                                          : std::make_unique<FieldRun>(model.source(settings, backend), backend),
                   settings,
                   [=](const Step& step, const HeightField& input) { return step.start(input, settings, backend); });
}

}  // namespace brownian
