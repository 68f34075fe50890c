#include "models/pipeline/layer_cache.hpp"

#include "core/results/digest.hpp"
#include "core/system/platform.hpp"

namespace brownian {
namespace {

std::size_t bytesOf(const StageResult& stage) {
  const auto& field = std::get<HeightField>(stage.result);
  std::size_t bytes = field.samples.all().size_bytes();
  forEachChannel([&](const Channel&, const auto& map) { bytes += map.all().size_bytes(); }, field.channels);
  return stage.backend == Backend::Gpu ? bytes + bytes * 4 / 3 : bytes;  // textures have mipmaps
}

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

LayerCache::LayerCache(std::optional<std::size_t> budgetBytes)
    : results_(budgetBytes.value_or(static_cast<std::size_t>(std::min(platform::availableMemory() / 4, 2e9))),
               bytesOf) {}

std::vector<std::string> stageKeys(const Model& model, const Settings& settings, std::span<const Layer> layers,
                                   Backend backend) {
  std::vector<std::string> keys{
      hashOf(fmt::format("{} {}\n{}", nameOf(backend), model.name, describeInputs(model.parameters, settings)))};
  for (const Layer& layer : layers)
    keys.push_back(hashOf(keys.back() + describeInputs(layer.parameters(), layer.settings)));
  return keys;
}

}  // namespace brownian
