#include "models/pipeline/layer_text.hpp"

#include "core/error.hpp"
#include "core/text/spelling.hpp"

namespace brownian {
namespace {

constexpr std::string_view kSpaces = " \t\r\n";

struct Assignment {
  std::string key;
  std::optional<std::string> value;
};

/// Takes a value off the front of `text`. In quotes it may have spaces, and a doubled quote stands for one.
std::string takeValue(std::string_view& text) {
  if (!text.starts_with('"') && !text.starts_with('\'')) {
    const std::string_view word = text.substr(0, text.find_first_of(kSpaces));
    text.remove_prefix(word.size());
    return std::string(word);
  }
  const char quote = text.front();
  for (std::string value;; value += quote) {
    const std::size_t end = text.find(quote, 1);
    if (end == text.npos) throw InputError("a quote is not closed; add the second.");
    value += text.substr(1, end - 1);
    text.remove_prefix(end + 1);
    if (!text.starts_with(quote)) return value;
  }
}

std::vector<Assignment> assignmentsIn(std::string_view text) {
  std::vector<Assignment> found;
  while (!(text = trimmed(text)).empty()) {
    const std::string_view key = text.substr(0, std::min(text.find('='), text.find_first_of(kSpaces)));
    text = trimmed(text.substr(key.size()));
    found.push_back({optionNameOf(key.substr(key.starts_with("--") ? 2 : 0))});
    if (!text.starts_with('=')) continue;
    text.remove_prefix(1);
    // "lakes = 0.1" has a value, and "mask= lakes=0.1" has none.
    const std::string_view rest = trimmed(text);
    if (rest.substr(0, rest.find_first_of(kSpaces)).find('=') == rest.npos) text = rest;
    found.back().value = takeValue(text);
  }
  return found;
}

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
  std::vector<std::string> keys;
  for (const Assignment& each : assignments) {
    if (std::ranges::count(keys, each.key) > 0) throw InputError("{} is given twice; remove one.", inQuotes(each.key));
    keys.push_back(each.key);
  }
  ListItem item = layerWith(keys);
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
  try {
    append(settings, parseLayer(text));
  } catch (const InputError& error) {
    const std::string_view reason = error.what();
    throw InputError("--layer {}: {}", inQuotes(text), reason.substr(reason.starts_with("--") ? 2 : 0));
  }
}

std::string quotedIfNeeded(const std::string& value) {
  if (value.find_first_of(fmt::format("{}\"'=", kSpaces)) == value.npos) return value;
  std::string quoted = "\"";
  for (const char c : value) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

template <class Convert>
auto eachLayerAs(Convert convert) {
  return [convert](const Settings& settings) {
    std::vector<std::invoke_result_t<Convert, const Layer&>> converted;
    std::ranges::transform(settings.as<LayerStack>().layers, std::back_inserter(converted), convert);
    return converted;
  };
}

}  // namespace

std::string formatLayer(const Layer& layer) {
  const Layer defaults(*layer.step);
  std::string text;
  for (const Parameter& parameter : layer.parameters()) {
    if (text.empty() || !parameter.member.sameIn(layer.settings, defaults.settings))
      text += fmt::format(" {}={}", parameter.name, quotedIfNeeded(parameter.textIn(layer.settings)));
  }
  return text.substr(1);
}

Parameter layerParameter() {
  return {
      .name = "layer",
      .member = &LayerStack::layers,
      .type = Type::List,
      .help =
          "Add a step as a layer, after those that flags switch on, as 'STEP=VALUE KEY=VALUE ...'; it may repeat. The "
          "keys are the step's "
          "options, mask=FILE, mask=height:LOW..HIGH or mask=slope:LOW..HIGH, feather, keep-water, enabled and stream",
      .hidden = true,
      .list = std::make_shared<ListForm>(ListForm{.table = "layers",
                                                  .repeats = true,
                                                  .flagValues = eachLayerAs(formatLayer),
                                                  .takeFlag = takeFlag,
                                                  .items = eachLayerAs(itemOf),
                                                  .itemWith = layerWith,
                                                  .append = append})};
}

}  // namespace brownian
