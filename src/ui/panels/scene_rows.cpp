#include "ui/panels/scene_rows.hpp"

namespace brownian::ui {

void SceneRows::draw(const Parameter& parameter) const {
  draw(parameter, workspace.settings(), [&parameter](Scene& scene, const std::string& text) {
    parameter.assign(scene.settings, text);
    if (parameter.member == scene.model->file && scene.model->moreFiles)
      scene.model->moreFiles.in(scene.settings).clear();
  });
}

void SceneRows::draw(const Parameter& parameter, const Settings& values, const Assign& assign) const {
  if (parameter.type != Type::File) {
    if (const auto text = parameterRow(parameter, values)) workspace.edit([&](Scene& scene) { assign(scene, *text); });
    return;
  }
  const FileRowAction action = fileRow(parameter, values, parameter.member != workspace.session.scene.model->file);
  if (action == FileRowAction::Remove) workspace.edit([&](Scene& scene) { assign(scene, ""); });
  if (action == FileRowAction::Choose) files.chooseFor(parameter, assign);
}

std::vector<const Parameter*> SceneRows::of(std::string_view section) const {
  std::vector<const Parameter*> found;
  for (const Section& each : sectionsOf(*workspace.session.scene.model)) {
    for (const Parameter& parameter : each.parameters) {
      if (each.name == section && parameter.hasRow(workspace.settings())) found.push_back(&parameter);
    }
  }
  return found;
}

}  // namespace brownian::ui
