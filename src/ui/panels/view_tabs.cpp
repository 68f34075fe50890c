#include "ui/panels/view_tabs.hpp"

#include "scene/look.hpp"
#include "ui/panels/film_rows.hpp"

namespace brownian::ui {
namespace {

void backgroundRow(std::string& text) {
  const std::optional<vec4> chosen = parseBackground(text);
  const bool coloured = chosen && chosen->a > 0;
  rowLabel("Background", "A transparent one shows as black here, and is kept in PNG, EXR and SVG.",
           coloured ? ImGui::GetFrameHeight() : 0);
  const std::vector<std::string> choices{"auto", "colour", "transparent"};
  if (const auto picked = combo("##background", choices[coloured ? 1 : (chosen ? 2 : 0)], choices))
    text = std::array{"", "#ffffff", "transparent"}[*picked];
  if (!coloured) return;
  vec3 colour = *chosen;
  ImGui::SameLine();
  if (ImGui::ColorEdit3("##backgroundColour", &colour.x, ImGuiColorEditFlags_NoInputs)) text = hexColour(colour);
}

}  // namespace

void drawLookTab(const SceneRows& rows, PaletteEditor& palette, bool space) {
  rows.drawSection("look");
  const Look& look = rows.workspace.session.scene.look();
  std::string colours = look.palette;
  std::string background = look.background;
  if (look.usesPalette()) palette.draw(colours);
  backgroundRow(background);
  if (colours != look.palette || background != look.background) {
    rows.workspace.edit([&](Scene& scene) {
      scene.look().palette = colours;
      scene.look().background = background;
    });
  }
  if (!space) return;
  heading("Light");
  rows.drawSection("light");
}

void drawCameraTab(const SceneRows& rows, bool space) {
  Navigator& navigator = rows.workspace.navigator;
  if (space) {
    if (const auto mode = segments(kCameraModes, static_cast<int>(navigator.mode)))
      navigator.mode = static_cast<CameraMode>(*mode);
    rowLabel("Pace", "The speed of flying and walking; the wheel changes it too.");
    slider("##pace", navigator.pace, {0.01, 100}, "%.2f times",
           ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
    rows.drawSection("camera");
  } else {
    remark("This view is flat. Drag to pan, and turn the wheel to zoom.");
  }
  if (ImGui::Button("Reset the view (Home)", {-1, 0})) rows.workspace.resetView();
  if (!space) return;
  heading("Film");
  drawFilmRows(rows.workspace);
}

}  // namespace brownian::ui
