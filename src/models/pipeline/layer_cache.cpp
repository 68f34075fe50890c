#include "models/pipeline/layer_cache.hpp"

#include "core/results/digest.hpp"
#include "core/system/platform.hpp"

namespace brownian {
namespace {

std::string describeInputs(const ParameterTable& table, const Settings& settings) {
  std::string inputs;
  for (const Parameter& parameter : table) {
    const std::string text = parameter.textIn(settings);
    inputs += fmt::format("{} {} {}\n", parameter.name, text.size(), text);
    if (!parameter.namesFile(text)) continue;
    for (const Path file : parameter.several ? split(text, "\n") : std::vector<std::string_view>{text}) {
      std::error_code ignored;  // reading the file reports what is wrong with it
      inputs += fmt::format(
          "{} {}\n", std::filesystem::file_size(file, ignored),
          static_cast<std::int64_t>(std::filesystem::last_write_time(file, ignored).time_since_epoch().count()));
    }
  }
  return inputs;
}

}  // namespace

StageResult keepOnHost(std::unique_ptr<Run> run) {
  StageResult stage{std::make_shared<FinishedRun>(run->takeResult())};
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
      hashOf(fmt::format("{} {}\n{}", nameOf(backend), model.name, describeInputs(model.parameters, settings)))};
  for (const Layer& layer : layers)
    keys.push_back(hashOf(keys.back() + describeInputs(layer.parameters(), layer.settings)));
  return keys;
}

}  // namespace brownian
