#include "ui/panels/film_rows.hpp"

#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {
namespace {

void drawKey(Workspace& workspace, const CameraPath& path, std::size_t index) {
  constexpr dvec2 kGaps{0.1, 60};
  const CameraKey& key = path.keys[index];
  const int minutes = nearest(key.hour.value_or(0) * 60);
  const std::string hour = key.hour ? fmt::format(" at {}:{:02}", minutes / 60, minutes % 60) : "";
  ImGui::PushID(static_cast<int>(index));
  if (ImGui::Button(fmt::format("Key {}{}###go", index + 1, hour).c_str(), {em(7.5F), 0}))
    workspace.showFilmAt(key.seconds);
  tooltip("Go there");
  ImGui::SameLine();
  const float width = ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight() - ImGui::GetStyle().ItemSpacing.x;
  if (index == 0) {
    ImGui::Dummy({width, 0});
  } else {
    double gap = key.seconds - path.keys[index - 1].seconds;
    ImGui::SetNextItemWidth(width);
    if (slider("##gap", gap, kGaps, "after %.1f s", ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp))
      workspace.edit([&](Scene& scene) { FilmEditor::setGapBefore(scene, index, gap); });
  }
  ImGui::SameLine();
  if (ImGui::Button("x", {ImGui::GetFrameHeight(), 0}))
    workspace.edit([&](Scene& scene) { FilmEditor::removeKey(scene, index); });
  tooltip("Remove this key");
  ImGui::PopID();
}

}  // namespace

void drawFilmRows(Workspace& workspace) {
  const CameraPath path = CameraPath{workspace.session.scene.viewpoint().keys};
  const std::optional<int> pressed =
      segments({"Add key (J)", workspace.filmEditor.playing() ? "Stop (P)###play" : "Preview (P)###play"}, -1);
  if (pressed == 0) workspace.addKey();
  if (pressed == 1) workspace.togglePreview();
  if (path.keys.size() < 2) {
    remark("Add a key at each place that the film passes. Record then follows them.");
  } else {
    const dvec2 span(0, path.seconds());
    double seconds = std::min(workspace.filmEditor.seconds(), span.y);
    rowLabel("Time", "Drag through the film.");
    if (slider("##time", seconds, span, fmt::format("%.1f of {:.1f} s", span.y), ImGuiSliderFlags_AlwaysClamp))
      workspace.showFilmAt(seconds);
  }
  for (std::size_t index = 0; index < path.keys.size(); ++index) drawKey(workspace, path, index);
}

}  // namespace brownian::ui
