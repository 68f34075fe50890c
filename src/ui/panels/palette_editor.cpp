#include "ui/panels/palette_editor.hpp"

#include <glm/gtc/type_ptr.hpp>

#include "core/look/palette.hpp"
#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {
namespace {

ImU32 packed(vec3 colour) { return ImGui::ColorConvertFloat4ToU32({colour.r, colour.g, colour.b, 1}); }

void drawGradient(const Palette& palette, vec2 corner, vec2 size) {
  constexpr int kBands = 64;
  for (int band = 0; band < kBands; ++band) {
    const vec2 at = vec2(band, band + 1) / float{kBands};
    const ImU32 left = packed(palette.colour(at.x));
    const ImU32 right = packed(palette.colour(at.y));
    ImGui::GetWindowDrawList()->AddRectFilledMultiColor(im(corner + size * vec2(at.x, 0)),
                                                        im(corner + size * vec2(at.y, 1)), left, right, right, left);
  }
}

}  // namespace

void PaletteEditor::draw(std::string& text) {
  const std::vector<std::string> names = Palette::names();
  rowLabel("Palette", "Drag a stop to move it, and click the bar to add one.");
  if (const auto picked = combo("##palette", text.find('#') == std::string::npos ? text : "custom", names)) {
    text = names[*picked];
    selected_ = -1;
  }

  Palette palette = Palette::parse(text);
  std::vector<Palette::Stop>& stops = palette.stops;
  const float radius = em(0.36F);
  const vec2 corner = fromIm(ImGui::GetCursorScreenPos()) + vec2(radius, 0);
  const vec2 size(std::max(ImGui::GetContentRegionAvail().x - 2 * radius, 1.0F), em(1));
  ImGui::InvisibleButton("##gradient", im(size + vec2(2 * radius, radius)));
  const float mouse = std::round(std::clamp((ImGui::GetMousePos().x - corner.x) / size.x, 0.0F, 1.0F) * 1000) / 1000;
  bool changed = false;
  if (ImGui::IsItemActivated()) {
    auto stop =
        std::ranges::min_element(stops, {}, [&](const Palette::Stop& s) { return std::abs(s.position - mouse); });
    changed = std::abs(stop->position - mouse) * size.x > 1.5F * radius && stops.size() < Palette::kMostStops;
    if (changed)
      stop = stops.insert(std::ranges::upper_bound(stops, mouse, {}, &Palette::Stop::position),
                          {mouse, palette.colour(mouse)});
    selected_ = static_cast<int>(stop - stops.begin());
  }
  const int last = static_cast<int>(stops.size()) - 1;
  selected_ = min(selected_, last);
  if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left) && selected_ >= 0) {
    stops[selected_].position = std::clamp(mouse, selected_ > 0 ? stops[selected_ - 1].position : 0,
                                           selected_ < last ? stops[selected_ + 1].position : 1);
    changed = true;
  }

  drawGradient(palette, corner, size);
  const bool crowded = static_cast<float>(last) * radius > size.x;  // as a palette from a file can be
  for (int i = 0; i <= last; ++i) {
    if (crowded && i != selected_) continue;
    const ImVec2 centre = im(corner + size * vec2(stops[i].position, 1));
    ImGui::GetWindowDrawList()->AddCircleFilled(centre, radius, i == selected_ ? kWarm : IM_COL32(200, 205, 215, 255));
    ImGui::GetWindowDrawList()->AddCircleFilled(centre, radius * 0.72F, packed(stops[i].colour));
  }
  if (selected_ >= 0) {
    rowLabel("Stop", "The colour of the selected stop.", em(4.2F));
    changed =
        ImGui::ColorEdit3("##stop", glm::value_ptr(stops[selected_].colour), ImGuiColorEditFlags_DisplayHex) || changed;
    ImGui::SameLine();
    ImGui::BeginDisabled(last < 2);
    if (ImGui::Button("Remove", {em(4.2F), 0})) {
      stops.erase(stops.begin() + std::exchange(selected_, -1));
      changed = true;
    }
    ImGui::EndDisabled();
  }
  if (changed) text = palette.text();
}

}  // namespace brownian::ui
