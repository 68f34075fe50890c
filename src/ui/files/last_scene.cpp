#include "ui/files/last_scene.hpp"

#include "core/error.hpp"
#include "core/platform.hpp"
#include "scene/scene_file.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {
namespace {

Path lastScenePath() { return platform::stateFolder() / "last-scene.toml"; }

}  // namespace

LastScene::LastScene(bool offer) {
  try {
    if (offer && !platform::stateFolder().empty()) offered_ = openScene(lastScenePath());
  } catch (const InputError&) {
    offered_.reset();  // there is none, or a later version wrote it
  }
}

void LastScene::drawOffer(Workspace& workspace, vec2 topLeft) {
  if (!offered_ || age_.seconds() > 20) return;
  ImGui::SetNextWindowPos(im(topLeft + em(0.6F)));
  ImGui::SetNextWindowBgAlpha(0.85F);
  ImGui::Begin("##last", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoFocusOnAppearing);
  const bool accepted = ImGui::Button(fmt::format("Continue with the last {} scene", offered_->model->name).c_str());
  if (accepted) workspace.open(*offered_);
  ImGui::SameLine();
  if (ImGui::Button("No") || accepted) offered_.reset();
  ImGui::End();
}

void LastScene::keep(const Scene& scene) {
  if (platform::stateFolder().empty()) return;
  std::error_code ignored;
  std::filesystem::create_directories(platform::stateFolder(), ignored);
  try {
    saveScene(scene, lastScenePath());
  } catch (const std::runtime_error& error) {
    fmt::print(stderr, "The scene was not kept for next time. {}\n", error.what());
  }
}

}  // namespace brownian::ui
