#include "ui/panels/panel.hpp"

#include "ui/panels/draw_tab.hpp"
#include "ui/panels/quality_tab.hpp"
#include "ui/panels/view_tabs.hpp"

namespace brownian::ui {

void Panel::drawModels() {
  constexpr std::array kFamilies{"Land", "Growth", "Motion"};
  const Model* current = workspace_.session.scene.model;
  // A file belongs to no family, and leaves the last one on show.
  if (!current->file) lastOfFamily_[family_ = current->family] = current;
  const auto modelsOf = [](Family family) {
    std::vector<const Model*> models = listedModels();
    std::erase_if(models, [&](const Model* model) { return model->family != family; });
    std::ranges::stable_partition(models, &Model::leadsFamily);
    return models;
  };
  const std::vector<const Model*> listed = modelsOf(family_);
  if (const auto pressed =
          segments({kFamilies.begin(), kFamilies.end()}, current->file ? -1 : static_cast<int>(family_))) {
    const auto family = static_cast<Family>(*pressed);
    workspace_.switchTo(*lastOfFamily_.try_emplace(family, modelsOf(family)[0]).first->second);
  }
  std::vector<std::string> names(listed.size());
  std::ranges::transform(listed, names.begin(), &Model::name);
  const auto lit = static_cast<int>(std::ranges::find(listed, current) - listed.begin());
  if (const auto pressed = segments(names, lit)) workspace_.switchTo(*listed[*pressed]);
  // Two lines whatever it says, so that the rows below stay in their places.
  const float below = ImGui::GetCursorPosY() + em(2) + ImGui::GetStyle().ItemSpacing.y;
  remark(workspace_.session.scene.model->summary);
  tooltip(workspace_.session.scene.model->guide.about);
  ImGui::SetCursorPosY(std::max(ImGui::GetCursorPosY(), below));
}

void Panel::drawPresets() {
  const Scene& scene = workspace_.session.scene;
  if (!presets_.contains(scene.model)) presets_.emplace(scene.model, presetsAndDefault(*scene.model));
  const std::vector<Preset>& presets = presets_.at(scene.model);
  if (ImGui::Button("Gallery", {presets.empty() ? -1 : em(6.85F) - ImGui::GetStyle().ItemSpacing.x, 0}))
    workspace_.gallery = GalleryView::Whole;
  tooltip("The presets of all models, with pictures (Ctrl+G)");
  if (presets.empty()) return;
  std::vector<std::string> choices;
  std::vector<std::string> summaries;
  for (const Preset& preset : presets) {
    choices.push_back(preset.name);
    summaries.push_back(preset.summary);
  }
  ImGui::SameLine();
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
  if (const auto picked = combo("##preset", presetNameOf(scene, presets).value_or("custom"), choices, summaries))
    workspace_.open(presets[*picked].scene);
}

void Panel::draw(const Area& area, bool space) {
  enum Tab { kModel, kLook, kCamera, kQuality, kDraw };
  beginDocked("##panel", area, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
  drawModels();
  drawPresets();
  const bool isField = workspace_.session.scene.model->kind == Kind::HeightField;
  const std::vector<Tab> offered =
      isField ? std::vector{kModel, kDraw, kLook, kCamera, kQuality} : std::vector{kModel, kLook, kCamera, kQuality};
  std::vector<std::string> labels(offered.size());
  std::ranges::transform(offered, labels.begin(), [](Tab tab) {
    return std::array{"Model", "Look", "Camera", "Quality", "Draw"}[tab];
  });
  auto place = static_cast<int>((std::ranges::find(offered, tab_) - offered.begin()) % std::ssize(offered));
  tabs(labels, place);
  const bool switched = std::exchange(tab_, offered[place]) != offered[place];
  // Outside its own tab, the editor serves only to paint a layer's mask.
  FeatureEditor& editor = workspace_.features;
  const bool paintsMask = editor.tool() && Feature{*editor.tool()}.paintsMask();
  if (switched || (paintsMask && !workspace_.session.pickedLayer)) editor.choose(std::nullopt);
  editor.isOpen = tab_ == kDraw || editor.tool();
  workspace_.showsRegionAndPath = tab_ == kCamera || tab_ == kDraw;
  ImGui::Spacing();
  // Each tab scrolls by itself.
  ImGui::BeginChild(fmt::format("tab {}", tab_).c_str());
  switch (tab_) {
    case kModel: model_.draw(space); break;
    case kDraw: drawFeatureTab(workspace_); break;
    case kLook: drawLookTab(rows_, palette_, space); break;
    case kCamera: drawCameraTab(rows_, space); break;
    default: drawQualityTab(workspace_, space && workspace_.session.scene.model->kind == Kind::HeightField); break;
  }
  workspace_.device.timers.enabled = tab_ == kQuality;
  ImGui::EndChild();
  ImGui::End();
}

}  // namespace brownian::ui
