#include "models/pipeline/layer_cache.hpp"

#include "core/results/digest.hpp"
#include "core/system/platform.hpp"
#include "io/files.hpp"
#include "models/features/feature_text.hpp"
#include "models/pipeline/mask.hpp"

namespace brownian {
namespace {

std::string describeInputs(const ParameterTable& table, const Settings& settings) {
  std::string inputs;
  for (const Parameter& parameter : table) {
    const std::string text = parameter.textIn(settings);
    inputs += fmt::format("{} {} {}\n", parameter.name, text.size(), text);
    if (!parameter.namesFile(text)) continue;
    for (const Path file : parameter.several ? split(text, "\n") : std::vector<std::string_view>{text})
      inputs += fileStampOf(file) + '\n';
  }
  return inputs;
}

template <class Picks>
std::string describeFeatures(const Settings& settings, Picks picks) {
  std::string text;
  for (const Feature& feature : listedFeatures(settings)) text += picks(feature) ? formatFeature(feature) + '\n' : "";
  return text;
}

}  // namespace

StageResult keepOnHost(std::unique_ptr<Run> run) {
  StageResult stage{std::make_shared<FinishedRun>(std::get<HeightField>(run->takeResult()))};
  const auto& field = std::get<HeightField>(stage.run->result());
  stage.layout = field.layout;
  stage.bytes = field.samples.all().size_bytes();
  forEachChannel([&](const Channel&, const auto& map) { stage.bytes += map.all().size_bytes(); }, field.channels);
  return stage;
}

LayerCache::LayerCache(std::optional<std::size_t> budgetBytes)
    : results_(budgetBytes.value_or(static_cast<std::size_t>(std::min(platform::availableMemory() / 4, 2e9))),
               [](const StageResult& stage) { return stage.bytes; }) {}

std::vector<std::string> stageKeys(const Model& model, const Settings& settings, std::span<const Layer> layers,
                                   Backend backend) {
  std::vector<std::string> keys{
      hashOf(fmt::format("{} {}\n{}", nameOf(backend), model.name, describeInputs(model.parameters, settings)) +
             describeFeatures(
                 settings, [&](const Feature& each) { return each.actsBeforeLayers(model.sketching.has_value()); }))};
  for (const Layer& layer : layers) {
    const Mask mask = Mask::parse(layer.options().mask);
    keys.push_back(hashOf(keys.back() + describeInputs(layer.parameters(), layer.settings) +
                          describeFeatures(settings, [&](const Feature& each) { return mask.isPaintedBy(each); })));
  }
  return keys;
}

}  // namespace brownian
