#include "ui/panels/scene_rows.hpp"

namespace brownian::ui {

void SceneRows::draw(const Parameter& parameter) const {
  try {
    if (parameter.type != Type::File) return parameterRow(parameter, workspace.settings());
    const bool optional = parameter.member != workspace.session.scene.model->file;
    if (fileRow(parameter, workspace.settings(), optional)) files.chooseFor(parameter);
  } catch (const InputError& error) {
    workspace.session.tell(error.what(), true);
  }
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
