#include "models/pipeline/layer_text.hpp"

#include "core/error.hpp"
#include "core/parameters/assignments.hpp"
#include "core/text/spelling.hpp"

namespace brownian {
namespace {

ListItem itemOf(const Layer& layer) { return {&layer.parameters(), layer.settings}; }

/// A layer of the one step that is among the keys.
ListItem layerWith(const std::vector<std::string>& keys) {
  std::vector<std::string> steps;
  std::ranges::copy_if(keys, std::back_inserter(steps),
                       [](const std::string& key) { return std::ranges::count(allSteps(), key, &Step::name) > 0; });
  if (steps.size() > 1)
    throw InputError("a layer has one step, and this has {} and {}; make a layer of each.", steps[0], steps[1]);
  if (!steps.empty()) return itemOf(Layer(findStep(steps[0])));
  for (const Step& step : allSteps()) steps.push_back(step.name);
  for (const std::string& key : keys) {
    if (nearestWord(key, steps)) findStep(key);  // which names the nearest
  }
  throw InputError("a layer needs a step; give {} a value.", listOfChoices(steps));
}

void append(Settings& settings, const ListItem& item) {
  Layer layer(findStep(item.table->front().name));
  layer.settings = item.values;
  addLayer(settings, std::move(layer));
}

ListItem parseLayer(std::string_view text) {
  const std::vector<Assignment> assignments = assignmentsIn(text);
  ListItem item = layerWith(keysOf(assignments));
  const Parameter& main = item.table->front();
  for (const auto& [key, value] : assignments) {
    if (!value && std::ranges::count(*item.table, key, &Parameter::name) == 0)
      throw InputError("{} is not KEY=VALUE; put a file's name in quotes if it has spaces.", inQuotes(key));
    const Parameter& parameter = item.parameterNamed(key);
    if (!value && &parameter != &main && parameter.type != Type::Flag)
      throw InputError("{} has no value; write {}=VALUE.", inQuotes(key), key);
    parameter.assign(item.values, value.value_or(&parameter == &main ? findStep(main.name).suggested : "true"));
  }
  return item;
}

void takeFlag(Settings& settings, std::string_view text) {
  namingFlag("layer", text, [&] { append(settings, parseLayer(text)); });
}

}  // namespace

std::string formatLayer(const Layer& layer) { return formatAssignments(itemOf(layer), Layer(*layer.step).settings); }

Parameter layerParameter() {
  return {
      .name = "layer",
      .member = &LayerStack::layers,
      .type = Type::List,
      .help =
          "Add a step as a layer, after those that flags switch on, as 'STEP=VALUE KEY=VALUE ...'; it may repeat. The "
          "keys are the step's "
          "options, mask=FILE, mask=height:LOW..HIGH, mask=slope:LOW..HIGH or mask=painted:NAME, feather, keep-water, "
          "enabled and stream",
      .hidden = true,
      .list = std::make_shared<ListForm>(ListForm{.table = "layers",
                                                  .repeats = true,
                                                  .flagValues = eachItemAs(&LayerStack::layers, formatLayer),
                                                  .takeFlag = takeFlag,
                                                  .items = eachItemAs(&LayerStack::layers, itemOf),
                                                  .itemWith = layerWith,
                                                  .append = append})};
}

}  // namespace brownian
