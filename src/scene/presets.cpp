#include "scene/presets.hpp"

#include "core/error.hpp"
#include "core/system/embedded.hpp"
#include "core/text/spelling.hpp"
#include "scene/scene_file.hpp"

namespace brownian {

std::vector<Preset> presetsOf(const Model& model) {
  std::vector<Preset> presets;
  for (const EmbeddedFile& file : embeddedFiles()) {
    if (!file.name.starts_with("assets/presets/" + model.name + "/")) continue;
    const std::string_view comment = file.bytes.substr(1, file.bytes.find('\n'));
    presets.push_back(
        {Path(file.name).stem().string(), std::string(trimmed(comment)), parseScene(file.bytes, file.name)});
  }
  return presets;
}

std::vector<Preset> presetsAndDefault(const Model& model) {
  std::vector<Preset> presets = presetsOf(model);
  if (!presets.empty()) presets.insert(presets.begin(), {"default", "Every option at its default", Scene(model)});
  return presets;
}

std::optional<std::string> presetNameOf(const Scene& scene, const std::vector<Preset>& presets) {
  std::optional<std::string> name;
  for (const Preset& preset : presets) {
    if (preset.scene.sameButForCameras(scene)) name = preset.name;
  }
  return name;
}

Scene presetScene(const Model& model, std::string_view name) {
  std::vector<std::string> names;
  for (const Preset& preset : presetsOf(model)) {
    if (preset.name == inOurSpelling(lowerCase(name))) return preset.scene;
    names.push_back(preset.name);
  }
  throw InputError("{} has no preset {}; use {}.", model.name, inQuotes(name),
                   names.empty() ? "none" : listOfChoices(names));
}

}  // namespace brownian
