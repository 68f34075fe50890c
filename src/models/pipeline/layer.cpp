#include "models/pipeline/layer.hpp"

#include "core/error.hpp"
#include "core/text/spelling.hpp"
#include "models/pipeline/mask.hpp"

namespace brownian {
namespace {

/// Carving comes last, since any later step would drop its water.
constexpr const char* kUsualOrder = "ridges,refine,erode,carve";

std::vector<std::string> stepNames() {
  std::vector<std::string> names;
  for (const Step& step : allSteps()) names.push_back(step.name);
  return names;
}

/// Every step: those that `order` names, then the rest. Throws InputError.
std::vector<const Step*> orderedSteps(std::string_view order) {
  std::vector<const Step*> steps;
  for (const std::string_view word : split(order, ",")) {
    const auto step = std::ranges::find(allSteps(), lowerCase(word), &Step::name);
    if (step == allSteps().end() || std::ranges::count(steps, &*step) > 0)
      throw InputError("--step-order cannot be {}; name {} once each.", inQuotes(order), listOfChoices(stepNames()));
    steps.push_back(&*step);
  }
  for (const std::string_view name : split(kUsualOrder, ",")) {
    if (std::ranges::count(steps, &findStep(name)) == 0) steps.push_back(&findStep(name));
  }
  INVARIANT(steps.size() == allSteps().size());
  return steps;
}

std::span<const Layer> listedLayers(const Settings& settings) {
  const auto* stack = settings.find<LayerStack>();
  return stack != nullptr ? stack->layers : std::span<const Layer>();
}

ParameterTable commonParameters() {
  return {
      {.name = "mask",
       .member = &LayerOptions::mask,
       .type = Type::File,
       .help = "Where it acts: a picture stretched over the map, fully on white and not at all on black; or "
               "height:LOW..HIGH in metres, or slope:LOW..HIGH in degrees, of its input; or painted:NAME, for strokes "
               "of a brush",
       .hidden = true,
       .check = [](std::string_view text) { Mask::parse(text); },
       .isFileName = Mask::isFileName},
      {.name = "feather",
       .member = &LayerOptions::feather,
       .initial = "0.2",
       .range = {0, 0.5},
       .help = "The fraction of a range of heights or slopes over which the layer fades in from each end",
       .matters =
           [](const Settings& s) {
             const Mask::By by = Mask::parse(s.as<LayerOptions>().mask).by;
             return by == Mask::By::Height || by == Mask::By::Slope;
           }},
      {.name = "keep-water",
       .member = &LayerOptions::keepWater,
       .type = Type::Flag,
       .initial = "true",
       .help = "Keep the rivers and lakes of its input, with their beds and banks"},
      {.name = "enabled",
       .member = &LayerOptions::enabled,
       .type = Type::Flag,
       .initial = "true",
       .help = "False skips the layer and keeps its options",
       .hidden = true},
      {.name = "stream",
       .member = &LayerOptions::stream,
       .type = Type::Integer,
       .initial = "auto",
       .range = {0, 1e6},
       .help =
           "Picks its random numbers, with the scene's seed; auto is the lowest that no other layer of this step has",
       .hidden = true}};
}

}  // namespace

Layer::Layer(const Step& of) : step(&of) {
  static const std::vector<Settings> defaults = [] {
    std::vector<Settings> each;
    for (const Step& any : allSteps()) {
      addDefaults(each.emplace_back(defaultsOf(any.parameters)), commonParameters());
    }
    return each;
  }();
  settings = defaults[step - allSteps().data()];
}

const ParameterTable& Layer::parameters() const {
  static const std::vector<ParameterTable> tables = [] {
    std::vector<ParameterTable> each;
    for (const Step& any : allSteps())
      std::ranges::copy(commonParameters(), std::back_inserter(each.emplace_back(any.parameters)));
    return each;
  }();
  return tables[step - allSteps().data()];
}

ParameterTable stepParameters() {
  ParameterTable table;
  for (const Step& step : allSteps()) std::ranges::copy(step.parameters, std::back_inserter(table));
  table.push_back({.name = "step-order",
                   .member = &LayerStack::stepOrder,
                   .type = Type::Text,
                   .initial = kUsualOrder,
                   .help = "The order in which the steps that are switched on run",
                   .hidden = true,
                   .check = [](std::string_view order) { orderedSteps(order); }});
  table.push_back({.name = "keep-water",
                   .member = &LayerStack::keepWater,
                   .type = Type::Flag,
                   .initial = "false",
                   .help = "Carry rivers and lakes through the steps that flags switch on, as layers do by default",
                   .hidden = true});
  return table;
}

const Step& findStep(std::string_view name) {
  const auto step = std::ranges::find(allSteps(), name, &Step::name);
  if (step != allSteps().end()) return *step;
  const std::optional<std::string> meant = nearestWord(name, stepNames());
  throw InputError("there is no step {}; {}.", inQuotes(name),
                   meant ? fmt::format("the nearest is '{}'", *meant) : "use " + listOfChoices(stepNames()));
}

std::vector<const Step*> flaggedSteps(const Settings& settings) {
  const auto* stack = settings.find<LayerStack>();
  if (stack == nullptr) return {};
  std::vector<const Step*> steps = orderedSteps(stack->stepOrder);
  std::erase_if(steps, [&](const Step* step) { return !step->isOn(settings); });
  return steps;
}

std::vector<Layer> layersOf(const Settings& settings) {
  std::vector<Layer> layers;
  const auto* opened = settings.find<OpenedWater>();
  for (const Step* step : flaggedSteps(settings)) {
    Layer& layer = layers.emplace_back(*step);
    for (const Parameter& parameter : step->parameters)
      parameter.member.set(layer.settings, parameter.valueIn(settings), parameter.choices);
    layer.options().keepWater = settings.as<LayerStack>().keepWater || (opened != nullptr && !opened->file.empty());
    layer.options().stream = 0;
  }
  std::ranges::copy(listedLayers(settings), std::back_inserter(layers));
  return layers;
}

std::vector<Layer> activeLayers(const Settings& settings) {
  std::vector<Layer> layers = layersOf(settings);
  std::erase_if(layers, std::not_fn(&Layer::isActive));
  return layers;
}

std::vector<const Step*> activeSteps(const Settings& settings) {
  std::vector<const Step*> steps = flaggedSteps(settings);
  for (const Layer& layer : listedLayers(settings)) {
    if (layer.isActive()) steps.push_back(layer.step);
  }
  return steps;
}

void addLayer(Settings& settings, Layer layer) {
  constexpr std::size_t kMost = 200;
  const std::vector<Layer> others = layersOf(settings);
  if (others.size() >= kMost) throw InputError("a scene holds at most {} layers; use fewer.", kMost);
  for (int stream = 0; !layer.options().stream; ++stream) {
    const auto uses = [&](const Layer& other) { return other.step == layer.step && other.options().stream == stream; };
    if (std::ranges::none_of(others, uses)) layer.options().stream = stream;
  }
  settings.as<LayerStack>().layers.push_back(std::move(layer));
}

std::vector<Layer>& editableLayers(Settings& settings) {
  std::vector<Layer> layers = layersOf(settings);
  addDefaults(settings, stepParameters());
  return settings.as<LayerStack>().layers = std::move(layers);
}

}  // namespace brownian
