#include "ui/panels/draw_tab.hpp"

#include "ui/stage/land_overlay.hpp"

namespace brownian::ui {
namespace {

/// Returns the feature with its new value, if the user has just changed one.
std::optional<Feature> featureRows(Workspace& workspace, const Feature& feature, bool withName) {
  Settings values = feature.values();
  bool changed = false;
  for (const Parameter& key : feature.parameters()) {
    const bool isMoot =
        key.member == &Feature::underLayers && !feature.underLayers && activeSteps(workspace.settings()).empty();
    if (!key.hasRow(values) || isMoot || (key.member == &Feature::name && !withName)) continue;
    const std::optional<std::string> text = parameterRow(key, values);
    try {
      if (text) key.assign(values, *text);
      changed = changed || text;
    } catch (const InputError& error) {
      workspace.session.tell(error.what(), true);
    }
  }
  return changed ? std::optional(values.as<Feature>()) : std::nullopt;
}

void drawTools(Workspace& workspace) {
  constexpr int kPerRow = 4;
  const bool sketches = workspace.session.scene.model->sketching.has_value();
  std::vector<std::optional<FeatureKind>> tools{std::nullopt};
  std::vector<std::string> labels{"select"};
  for (int kind = static_cast<int>(sketches ? FeatureKind::Land : FeatureKind::Site);
       kind < static_cast<int>(FeatureKind::Paint); ++kind) {
    tools.emplace_back(static_cast<FeatureKind>(kind));
    labels.push_back(nameOf(static_cast<FeatureKind>(kind)));
  }
  const auto lit = static_cast<int>(std::ranges::find(tools, workspace.features.tool()) - tools.begin());
  if (const auto pressed = segments(labels, lit, kPerRow)) workspace.chooseTool(tools[*pressed]);
}

std::string adviceOn(const std::optional<FeatureKind>& tool) {
  if (!tool)
    return "Click a line to select it, and drag it or its handles. Delete removes it, or the point just clicked.";
  const std::array advice{"Drag around it, or click its corners.", "Drag along it, or click its points.",
                          "Click, or drag out its radius.", "[ and ] change its size."};
  return fmt::format("{}. {}", summaryOf(*tool), advice.at(static_cast<std::size_t>(Feature{*tool}.shape())));
}

void drawList(Workspace& workspace) {
  FeatureEditor& editor = workspace.features;
  std::vector<Feature> titles;
  for (const Feature& feature : listedFeatures(workspace.settings()))
    titles.push_back({.kind = feature.kind, .name = feature.name});
  titles = titled(std::move(titles));
  Work* work = workspace.session.shown();
  const Notes notes = work == nullptr ? Notes() : work->notesOfWholeResult();
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(titles.size()));
  while (clipper.Step()) {
    // The newest is at the top.
    for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
      const std::size_t index = titles.size() - 1 - row;
      const std::string& title = titles[index].name;
      const auto note =
          std::ranges::find_if(notes, [&](const std::string& each) { return each.starts_with(title + ' '); });
      ImGui::PushID(row);
      const bool picked =
          nameRow(note != notes.end() ? title + "  (!)" : title, ImGui::GetContentRegionAvail().x - em(2),
                  editor.selected == index, 0, colourOf(titles[index].kind));
      if (note != notes.end()) tooltip(*note);
      const bool removed = closeButton();
      ImGui::PopID();
      if (!picked && !removed) continue;
      editor.choose(std::nullopt);
      editor.selected = index;
      if (removed) workspace.edit([&](Scene& scene) { editor.remove(scene); });
    }
  }
}

}  // namespace

void drawToolOptions(Workspace& workspace, FeatureKind tool) {
  Feature& settings = workspace.features.settingsOf(tool);
  if (std::optional<Feature> changed = featureRows(workspace, settings, false)) settings = *std::move(changed);
}

void drawFeatureTab(Workspace& workspace) {
  FeatureEditor& editor = workspace.features;
  const Scene& scene = workspace.session.scene;
  const std::vector<Feature>& list = listedFeatures(scene.settings);
  drawTools(workspace);
  // Three lines whatever it says, so that the rows below stay in their places.
  const float below = ImGui::GetCursorPosY() + em(3) + ImGui::GetStyle().ItemSpacing.y;
  remark(adviceOn(editor.tool()));
  ImGui::SetCursorPosY(std::max(ImGui::GetCursorPosY(), below));

  // With a brush in hand the rows are for the next stroke. Otherwise they are for what has just been drawn or selected.
  const std::optional<FeatureKind> tool = editor.tool();
  const std::size_t index = editor.selected.value_or(list.size());
  if (index < list.size() && !(tool && list[index].shape() == FeatureShape::Stroke)) {
    if (const std::optional<Feature> changed = featureRows(workspace, list[index], true))
      workspace.edit([&](Scene& edited) { edited.settings.as<Features>().list[index] = *changed; });
  } else if (tool) {
    drawToolOptions(workspace, *tool);
  }

  const std::optional<Sketching>& sketching = scene.model->sketching;
  if (sketching && !sketching->guide.in(scene.settings).empty()) {
    if (ImGui::Button("Turn the guide into features", {-1, 0})) {
      editor.forget();
      workspace.edit([&](Scene& edited) { sketching->adoptTraced(edited.settings); });
    }
    tooltip("Replace the picture by what was found in it, which you can then edit");
  }
  if (listedFeatures(scene.settings).empty()) return;
  heading("Features");
  drawList(workspace);
}

}  // namespace brownian::ui
