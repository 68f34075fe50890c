// The built-in scenes of assets/presets. The comment on a file's first line is its summary.
#pragma once

#include "scene/scene.hpp"

namespace brownian {

struct Preset {
  std::string name;
  std::string summary;
  Scene scene;
};
std::vector<Preset> presetsOf(const Model& model);
/// To choose from: "default", and then the presets. Empty for a model that has none.
std::vector<Preset> presetsAndDefault(const Model& model);
/// Of the last one that the scene equals, but for its cameras.
std::optional<std::string> presetNameOf(const Scene& scene, const std::vector<Preset>& presets);
/// Throws InputError, listing the model's presets, if it has none of that name.
Scene presetScene(const Model& model, std::string_view name);

}  // namespace brownian
