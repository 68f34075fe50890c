#pragma once

#include "ui/files/file_actions.hpp"
#include "ui/toolkit/parameter_rows.hpp"

namespace brownian::ui {

/// Draws the rows of the scene's parameters, and reports what is wrong with a value.
struct SceneRows {
  Workspace& workspace;
  FileActions& files;

  void draw(const Parameter& parameter) const;
  using Assign = FileActions::Assign;
  /// For a parameter whose value lies elsewhere in the scene, such as in a layer.
  void draw(const Parameter& parameter, const Settings& values, const Assign& assign) const;
  /// Those of a section that have an effect on the scene as it is.
  std::vector<const Parameter*> of(std::string_view section) const;
  void drawSection(std::string_view section) const {
    for (const Parameter* parameter : of(section)) draw(*parameter);
  }
};

}  // namespace brownian::ui
